// What every machine has, and what its peripherals are built on.
import { Bus } from './bus.js';
import { Cpu, type CpuState } from './cpu/cpu.js';
import { Interrupts } from './interrupts.js';
import { Scheduler, type SchedulerState } from './scheduler.js';
import { Storage, type StorageState } from './storage.js';

export interface RunWarning {
  readonly message: string;
  /** Of the instruction that caused it. */
  readonly address: number;
  readonly cycle: number;
}

export interface CoreState {
  readonly cpu: CpuState;
  readonly time: SchedulerState;
  readonly storage: StorageState;
  readonly parts: Readonly<Record<string, object>>;
}

export class Core {
  readonly scheduler = new Scheduler();
  readonly storage = new Storage();
  readonly interrupts = new Interrupts();
  readonly bus = new Bus(this.storage, this.scheduler);
  readonly cpu = new Cpu(this.bus, this.scheduler, this.interrupts);
  private readonly parts = new Map<string, object>();
  private readonly afterRestore: (() => void)[] = [];
  private readonly log = this.state('warnings', { list: [] as RunWarning[] });

  get warnings(): readonly RunWarning[] {
    return this.log.list;
  }

  /** Declares plain data that snapshots hold. Restoring changes the returned object in place. */
  state<State extends object>(name: string, initial: State): State {
    this.parts.set(name, initial);
    return initial;
  }

  /** For whatever a part derives from its state. */
  onRestore(update: () => void): void {
    this.afterRestore.push(update);
  }

  /** Each message is kept once. */
  warn(message: string): void {
    if (this.log.list.some((warning) => warning.message === message)) return;
    this.log.list.push({
      message,
      address: this.cpu.instructionAddress,
      cycle: this.scheduler.now,
    });
  }

  save(): CoreState {
    return {
      cpu: this.cpu.save(),
      time: this.scheduler.save(),
      storage: this.storage.save(),
      parts: structuredClone(Object.fromEntries(this.parts)),
    };
  }

  restore({ cpu, time, storage, parts }: CoreState): void {
    this.cpu.restore(cpu);
    this.scheduler.restore(time);
    this.storage.restore(storage);
    for (const [name, state] of this.parts) Object.assign(state, structuredClone(parts[name]));
    for (const update of this.afterRestore) update();
  }
}
