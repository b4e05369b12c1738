// A simulated board, as the library offers it.
import { findBoard } from '../chips/boards.js';
import type { Image } from '../image/image.js';
import { InputError } from '../text/diagnostic.js';
import type { CoreState, RunWarning } from './core.js';
import { loadImage, startOf } from './loader.js';
import { registersOf, type Registers } from './registers.js';
import { Runner, type RunOptions } from './run/runner.js';
import type { Stop } from './run/stop.js';
import { buildSystem } from './system.js';
import type { SerialPort } from './terminal.js';

const SNAPSHOT_VERSION = 1;
const CRYSTAL_PERIODS_PER_CYCLE = 4;

export interface MachineOptions {
  /** `bare` if left out. */
  readonly board?: string;
}

/** Plain data that survives JSON and structured cloning. What `state` holds is private. */
export interface Snapshot {
  readonly version: number;
  readonly board: string;
  readonly state: unknown;
}

export interface RunResult extends Stop {
  /** How many cycles this run took. */
  readonly cycles: number;
}

export interface Machine {
  readonly registers: Registers;
  /** E cycles since the machine was made. */
  readonly cycles: number;
  /** E cycles a second. */
  readonly frequency: number;
  /** The terminal on the SCI. On a board without one, input is dropped and no output comes. */
  readonly serial: SerialPort;
  readonly warnings: readonly RunWarning[];
  /** Places the image, in ROM too, and sets PC to its start. Throws if it does not fit. */
  load(image: Image): void;
  /** Reads without side effects. */
  peek(address: number): number;
  /** Writes without side effects, to ROM too. */
  poke(address: number, byte: number): void;
  /** One instruction or interrupt entry, just as the chip does it. Returns its cycles. */
  step(): number;
  run(options?: RunOptions): RunResult;
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;
}

const NO_SERIAL_PORT: SerialPort = {
  send: () => undefined,
  receive: () => '',
  held: '',
  queued: 0,
};

export function createMachine(options: MachineOptions = {}): Machine {
  const board = findBoard(options.board ?? 'bare');
  const system = buildSystem(board);
  const runner = new Runner(system);
  const { core } = system;
  const { bus, scheduler } = core;
  const registers = registersOf(core.cpu);

  return {
    registers,
    frequency: board.crystal / CRYSTAL_PERIODS_PER_CYCLE,
    serial: system.terminal ?? NO_SERIAL_PORT,
    get cycles() {
      return scheduler.cycles;
    },
    get warnings() {
      return core.warnings;
    },
    load(image) {
      loadImage(bus, image, board.name);
      registers.pc = startOf(image) ?? registers.pc;
    },
    peek: (address) => bus.peek(address & 0xffff),
    poke: (address, byte) => bus.poke(address & 0xffff, byte & 0xff),
    step: () => runner.step(),
    run(runOptions = {}) {
      if (!((runOptions.maxCycles ?? 0) >= 0)) {
        throw new InputError('maxCycles must be a number that is not negative');
      }
      const start = scheduler.cycles;
      return { ...runner.run(runOptions), cycles: scheduler.cycles - start };
    },
    snapshot: () => ({ version: SNAPSHOT_VERSION, board: board.name, state: core.save() }),
    restore(snapshot) {
      if (snapshot.version !== SNAPSHOT_VERSION) {
        throw new InputError('this is not a snapshot that this release of hc11 can restore');
      }
      if (snapshot.board !== board.name) {
        throw new InputError(`the snapshot is of board ${snapshot.board}, not ${board.name}`);
      }
      core.restore(snapshot.state as CoreState);
    },
  };
}
