// How a debugger takes part in a run. The hot loop knows nothing of it: the runner keeps back the
// instructions that someone wants to see, and executes those itself.
import type { VectorName } from '../../chips/vectors.js';

/** Stays with a machine, and looks on. */
export interface Observer {
  /** Without it, only the first time that an address runs after a restore is sure to be seen. */
  readonly seesAll: boolean;
  /** Also for an instruction that then turns out to end the run. */
  beforeInstruction?(): void;
  afterInstruction?(): void;
  /** Also for an interrupt that then turns out to have no handler. */
  beforeInterrupt?(vector: VectorName): void;
}

/** Decides where one run ends. */
export interface Supervisor {
  /** It must be asked before the instructions at the addresses of any of these sets. */
  readonly addresses: readonly ReadonlySet<number>[];
  /** It must be asked before every instruction. */
  readonly seesAll: boolean;
  /** A program that has halted, or waits for input, runs on to the limit. */
  readonly outlastsWaits: boolean;
  /**
   * Also asked after each event and after `callAttention`, and maybe twice in one cycle. Without
   * `atInstruction`, the processor is asleep or about to enter an interrupt.
   */
  shouldStop(atInstruction: boolean): boolean;
}

/** For a board on a line, whose far end may do something at any time. */
export const RUNS_ON: Supervisor = {
  addresses: [],
  seesAll: false,
  outlastsWaits: true,
  shouldStop: () => false,
};
