// Where the cycles go, how deep the stack gets, and how long interrupts wait.
import type { VectorName } from '../chips/vectors.js';
import { ADDRESS_SPACE } from '../image/image.js';
import type { Core } from '../sim/core.js';
import { internalsOf, type Machine } from '../sim/machine.js';
import type { Observer } from '../sim/run/observers.js';
import type { SourceLine } from '../text/source.js';
import { CodeMap } from './code-map.js';
import type { Program } from './program.js';
import { LatencyMeter, type InterruptLatency } from './tracking/latency.js';
import { routineName } from './tracking/backtrace.js';
import type { Frame } from './tracking/call-stack.js';
import { StackGauge, type StackUse } from './tracking/stack-gauge.js';
import { trackerOf, type Tracker } from './tracking/tracker.js';

export interface RoutineProfile {
  readonly name: string;
  readonly address: number;
  readonly calls: number;
  /** In its own instructions and, for a handler, in entering it. */
  readonly cycles: number;
  /** With the routines that it calls, but not with the handlers that interrupt it. */
  readonly totalCycles: number;
}

export interface LineProfile {
  /** Undefined for an instruction that has no source. */
  readonly line: SourceLine | undefined;
  readonly address: number;
  readonly count: number;
  readonly cycles: number;
}

/** The lists have the costliest first. */
export interface Profile {
  readonly cycles: number;
  /** In WAI, STOP or reset. The routines have all the others. */
  readonly idleCycles: number;
  readonly routines: readonly RoutineProfile[];
  readonly lines: readonly LineProfile[];
  /** The deepest that any stack has been. */
  readonly stack: StackUse;
  readonly interrupts: readonly InterruptLatency[];
}

export interface Profiler {
  /** Of all that has run so far. */
  profile(): Profile;
}

interface Routine {
  readonly vector: VectorName | null;
  calls: number;
  cycles: number;
  totalCycles: number;
}

function costliestFirst<Item extends { cycles: number }>(items: Iterable<Item>): Item[] {
  return [...items].sort((a, b) => b.cycles - a.cycles);
}

class Recorder implements Observer, Profiler {
  readonly seesAll = true;
  private readonly core: Core;
  private readonly tracker: Tracker;
  private readonly stack: StackGauge;
  private readonly latency: LatencyMeter;
  private readonly counts = new Float64Array(ADDRESS_SPACE);
  private readonly cycles = new Float64Array(ADDRESS_SPACE);
  private readonly routines = new Map<number, Routine>();
  private readonly start: number;
  /** Every cycle before this has been given to something. A replay of those is not counted again. */
  private accounted: number;
  private frame: Frame | undefined;
  /** The running routine and its callers, each once, or empty if that needs working out. */
  private chain: Routine[] = [];
  private isEnteringHandler = false;

  constructor(
    private readonly machine: Machine,
    private readonly code: CodeMap,
  ) {
    const { system, runner } = internalsOf(machine);
    this.core = system.core;
    this.tracker = trackerOf(machine);
    this.start = this.accounted = machine.cycles;
    this.stack = new StackGauge(this.core, this.tracker);
    this.latency = new LatencyMeter(this.core, this.tracker);
    this.tracker.onCall = (entry) => this.noteEntry(entry, null);
    this.tracker.onInterrupt.push((vector, entry) => this.noteEntry(entry, vector));
    this.core.onReset(() => (this.chain = []));
    runner.observe(this);
  }

  beforeInterrupt(): void {
    this.accounted = Math.max(this.accounted, this.core.cycles);
    this.isEnteringHandler = true;
  }

  beforeInstruction(): void {
    this.accounted = Math.max(this.accounted, this.core.cycles);
    this.followCalls();
  }

  afterInstruction(): void {
    const address = this.core.cpu.instructionAddress;
    const cycles = this.charge();
    if (cycles === 0) return;
    this.counts[address]!++;
    this.cycles[address]! += cycles;
    this.stack.measure();
  }

  profile(): Profile {
    const { machine, code } = this;
    const routines = [...this.routines].map(([address, { vector, ...figures }]) => ({
      name: routineName(machine, code, address, vector),
      address,
      ...figures,
    }));
    const cycles = Math.max(this.accounted, machine.cycles) - this.start;
    return {
      cycles,
      idleCycles: routines.reduce((rest, routine) => rest - routine.cycles, cycles),
      routines: costliestFirst(routines),
      lines: costliestFirst(this.lines()),
      stack: this.stack.deepest,
      interrupts: this.latency.results(),
    };
  }

  private noteEntry(entry: number, vector: VectorName | null): void {
    if (this.core.cycles > this.accounted) this.routineAt(entry, vector).calls++;
    if (!this.isEnteringHandler) return;
    this.isEnteringHandler = false;
    this.followCalls();
    this.charge();
    this.stack.measure();
  }

  private routineAt(entry: number, vector: VectorName | null): Routine {
    const routine = this.routines.get(entry) ?? { vector, calls: 0, cycles: 0, totalCycles: 0 };
    this.routines.set(entry, routine);
    return routine;
  }

  private followCalls(): void {
    const { calls } = this.tracker;
    const frame = calls.innermost();
    if (frame === this.frame && this.chain.length > 0) return;
    this.frame = frame;
    const frames = [{ entry: calls.start, vector: null }, ...calls.frames()];
    const handler = frames.findLastIndex(({ vector }) => vector !== null);
    const callers = frames.slice(Math.max(handler, 0)).reverse();
    this.chain = [...new Set(callers.map(({ entry, vector }) => this.routineAt(entry, vector)))];
  }

  /** Gives the cycles that have passed to the running routine. */
  private charge(): number {
    const cycles = Math.max(this.core.cycles - this.accounted, 0);
    this.accounted += cycles;
    const [running] = this.chain;
    if (running) running.cycles += cycles;
    for (const routine of this.chain) routine.totalCycles += cycles;
    return cycles;
  }

  /** A line that was assembled more than once has the sum. */
  private lines(): Iterable<LineProfile> {
    const lines = new Map<string, LineProfile>();
    this.counts.forEach((count, address) => {
      if (count === 0) return;
      const place = this.code.placeOf(address);
      const sum = lines.get(place) ?? {
        line: this.code.lineAt(address),
        address,
        count: 0,
        cycles: 0,
      };
      lines.set(place, {
        ...sum,
        count: sum.count + count,
        cycles: sum.cycles + this.cycles[address]!,
      });
    });
    return lines.values();
  }
}

/** Call once, when the program is loaded. The machine then runs an instruction at a time. */
export function addProfiler(machine: Machine, program: Program): Profiler {
  const recorder = new Recorder(machine, CodeMap.of(program));
  return { profile: () => recorder.profile() };
}
