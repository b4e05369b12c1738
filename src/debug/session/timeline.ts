// Moves a machine through time. Forward, it takes checkpoints and repeats the inputs that it has
// logged. Back, it restores a checkpoint and runs forward from there.
import { Checkpointer } from '../../sim/checkpoint.js';
import { internalsOf, type Machine } from '../../sim/machine.js';
import type { Runner } from '../../sim/run/runner.js';
import type { Stop } from '../../sim/run/stop.js';
import { NEVER } from '../../sim/scheduler.js';
import type { Core } from '../../sim/core.js';
import { History, type Input, type Moment } from './history.js';
import { TRANSCRIPT_LENGTH, Transcript } from './transcript.js';
import type { Hit, Triggers } from './triggers.js';

/** A step back replays up to twice this many cycles. */
const CHECKPOINT_INTERVAL = 500_000;
/** Stretched bus cycles are about this much slower to simulate. */
const STRETCH_SLOWDOWN = 25;
const TRANSCRIPT_BYTES = 2 * TRANSCRIPT_LENGTH;

/** Is shown the boundaries between instructions on the way. */
export interface Visitor {
  /** Without it, only those with a hit, one of these addresses or an event are sure to be shown. */
  readonly seesAll?: boolean;
  readonly addresses?: readonly number[];
  /** True ends a run there. It may be shown a boundary twice, but each hit only once. */
  visit(atInstruction: boolean, hits: readonly Hit[]): boolean;
  visitInput?(input: Input): void;
}

const PASSER_BY: Visitor = { visit: () => false };

export class Timeline {
  readonly transcript = new Transcript();
  /** The furthest that the run has been since the last input. */
  lastCycle: number;
  /** What happens now has happened before, and nobody is to be told. */
  isReplaying = false;
  private readonly core: Core;
  private readonly runner: Runner;
  private readonly checkpointer: Checkpointer;
  private readonly history: History;
  private inputCount = 0;

  constructor(
    private readonly machine: Machine,
    private readonly triggers: Triggers,
    budget: number,
  ) {
    const { system, runner } = internalsOf(machine);
    this.core = system.core;
    this.runner = runner;
    this.checkpointer = new Checkpointer(this.core);
    this.history = new History(budget - TRANSCRIPT_BYTES);
    this.lastCycle = this.cycles;
    this.keepCheckpoint();
  }

  get cycles(): number {
    return this.core.cycles;
  }

  /** The oldest first. */
  get moments(): readonly Moment[] {
    return this.history.moments;
  }

  get bytes(): number {
    return this.history.bytes + TRANSCRIPT_BYTES;
  }

  /** Applies an input, and gives up whatever future there was. One that throws is not logged. */
  record(input: Omit<Input, 'cycle'>): void {
    const { cycles: cycle } = this;
    input.apply();
    this.history.addInput(this.inputCount++, { ...input, cycle });
    this.transcript.forgetFuture();
    this.lastCycle = cycle;
  }

  /** Runs until the visitor or the program stops, or to the first boundary at or after `limit`. */
  advance(limit: number, visitor: Visitor, { inputOpen = false, keepRunning = false } = {}): Stop {
    const { triggers, history } = this;
    const shouldStop = (atInstruction: boolean): boolean =>
      visitor.visit(atInstruction, triggers.look(atInstruction));
    const addresses = [triggers.addresses, new Set(visitor.addresses)];
    for (;;) {
      this.applyInputs(visitor);
      const nextInput = history.inputAt(this.inputCount)?.cycle ?? NEVER;
      const until = Math.min(limit, nextInput, this.nextCheckpoint, triggers.nextCycle);
      const stop = this.runner.run(
        { maxCycles: Math.max(until - this.cycles, 0), inputOpen },
        {
          addresses,
          seesAll: visitor.seesAll ?? false,
          outlastsWaits:
            keepRunning || this.isReplaying || Math.min(nextInput, triggers.nextCycle) < NEVER,
          shouldStop,
        },
      );
      this.transcript.add(this.machine.serial.receive());
      this.lastCycle = Math.max(this.lastCycle, this.cycles);
      if (this.cycles >= this.nextCheckpoint) this.keepCheckpoint();
      if (stop.stop === 'max-cycles' && this.cycles < limit) continue;
      this.applyInputs(visitor);
      return stop;
    }
  }

  /** Runs to the first boundary at or after `cycle`, where the machine has been before. */
  replay(cycle: number, visitor = PASSER_BY): void {
    this.isReplaying = true;
    try {
      do {
        const { stop } = this.advance(cycle, visitor);
        // The first run got past this, as the runner does not look twice at what it has approved.
        if ((stop === 'fault' || stop === 'swi') && this.cycles < cycle) this.runner.step();
      } while (this.cycles < cycle);
    } finally {
      this.isReplaying = false;
    }
  }

  /** Later checkpoints go, as they know nothing of the breakpoints that will be set from here. */
  rewindTo(cycle: number): void {
    this.history.dropMomentsAfter(cycle);
    this.restore(this.moments.at(-1)!);
    this.replay(cycle);
  }

  /** Call when a move back has ended. */
  settle(): void {
    this.triggers.noteRewind();
  }

  keepCheckpoint(): void {
    this.history.add(this.capture());
  }

  capture(): Moment {
    return {
      cycle: this.cycles,
      machine: this.checkpointer.take(this.moments.at(-1)?.machine),
      triggers: this.triggers.save(),
      inputCount: this.inputCount,
      outputLength: this.transcript.length,
    };
  }

  restore({ machine, triggers, inputCount, outputLength }: Moment): void {
    this.checkpointer.restore(machine);
    this.triggers.restore(triggers);
    this.inputCount = inputCount;
    this.transcript.length = outputLength;
  }

  private get nextCheckpoint(): number {
    const slowdown = this.core.bus.stretches ? STRETCH_SLOWDOWN : 1;
    return this.moments.at(-1)!.cycle + CHECKPOINT_INTERVAL / slowdown;
  }

  private applyInputs(visitor: Visitor): void {
    for (;;) {
      const input = this.history.inputAt(this.inputCount);
      if (!input || input.cycle > this.cycles) return;
      this.inputCount++;
      visitor.visitInput?.(input);
      input.apply();
    }
  }
}
