// What every machine has, and what its peripherals and devices are built on.
import { Bus } from './bus.js';
import { Clock, type ClockState } from './clock.js';
import { Cpu, type CpuState } from './cpu/cpu.js';
import { Interrupts } from './interrupts.js';
import { Scheduler } from './scheduler.js';
import { Storage, type StorageState } from './storage.js';

const MAX_WARNINGS = 100;

export interface RunWarning {
  readonly message: string;
  /** Of the instruction that caused it. */
  readonly address: number;
  readonly cycle: number;
}

export interface CoreState {
  readonly cycles: number;
  readonly cpu: CpuState;
  readonly clocks: readonly ClockState[];
  readonly storage: StorageState;
  readonly parts: Readonly<Record<string, object>>;
}

export class Core {
  readonly scheduler = new Scheduler();
  /** Never halts. */
  readonly boardClock = new Clock(this.scheduler);
  /** Reads zero at the first instruction after a reset, and halts in STOP. */
  readonly chipClock = new Clock(this.scheduler);
  /** As `chipClock`, and can halt in WAI too. */
  readonly timerClock = new Clock(this.scheduler);
  readonly storage = new Storage();
  readonly interrupts = new Interrupts();
  readonly bus = new Bus(this.storage, this.scheduler);
  readonly cpu = new Cpu(this.bus, this.scheduler, this.interrupts);
  private readonly clocks = [this.boardClock, this.chipClock, this.timerClock];
  private readonly parts = new Map<string, object>();
  private readonly reinitialise: (() => void)[] = [];
  private readonly afterReset: (() => void)[] = [];
  private readonly beforeSave: (() => void)[] = [];
  private readonly afterRestore: (() => void)[] = [];
  private readonly log = this.state('warnings', { list: [] as RunWarning[] });

  /** The cycle that users know as 0. A monitor starts up before it. */
  readonly origin = this.state('origin', { cycle: 0 });

  /** `frequency` is in E cycles a second. */
  constructor(readonly frequency: number) {}

  get warnings(): readonly RunWarning[] {
    return this.log.list;
  }

  /** Keeps none of the work's warnings. On a fresh machine, it comes before cycle 0. */
  beforeCounting(work: () => void): void {
    const earlier = [...this.warnings];
    const isFresh = this.scheduler.cycles === 0;
    work();
    if (isFresh) this.origin.cycle = this.scheduler.cycles;
    this.log.list = earlier;
  }

  cyclesIn(seconds: number): number {
    return Math.round(seconds * this.frequency);
  }

  /** Declares plain data that snapshots hold. Restoring changes the returned object in place. */
  state<State extends object>(name: string, initial: State): State {
    this.parts.set(name, initial);
    return initial;
  }

  /** As `state`, for data that a reset of the chip puts back as it began. */
  chipState<State extends object>(name: string, initial: State): State {
    const pristine = structuredClone(initial);
    this.reinitialise.push(() => Object.assign(initial, structuredClone(pristine)));
    return this.state(name, initial);
  }

  /** Called in the order of building, at power-on too. */
  onReset(start: () => void): void {
    this.afterReset.push(start);
  }

  /** For a part that works lazily, so that equal machines give equal snapshots. */
  onSave(update: () => void): void {
    this.beforeSave.push(update);
  }

  /** For whatever a part derives from its state. */
  onRestore(update: () => void): void {
    this.afterRestore.push(update);
  }

  resetChip(): void {
    this.chipClock.restart();
    this.timerClock.restart();
    for (const step of [...this.reinitialise, ...this.afterReset]) step();
  }

  /** Each message is kept once. */
  warn(message: string): void {
    const { list } = this.log;
    if (list.length === MAX_WARNINGS || list.some((warning) => warning.message === message)) return;
    list.push({
      message,
      address: this.cpu.blamedAddress,
      cycle: this.scheduler.now - this.origin.cycle,
    });
  }

  save(): CoreState {
    for (const update of this.beforeSave) update();
    return {
      cycles: this.scheduler.cycles,
      cpu: this.cpu.save(),
      clocks: this.clocks.map((clock) => clock.save()),
      storage: this.storage.save(),
      parts: structuredClone(Object.fromEntries(this.parts)),
    };
  }

  restore({ cycles, cpu, clocks, storage, parts }: CoreState): void {
    this.scheduler.restore(cycles);
    this.cpu.restore(cpu);
    this.clocks.forEach((clock, index) => clock.restore(clocks[index]!));
    this.storage.restore(storage);
    for (const [name, state] of this.parts) Object.assign(state, structuredClone(parts[name]));
    for (const update of this.afterRestore) update();
  }
}
