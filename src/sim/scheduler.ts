// Time: one cycle counter and a fixed set of events, each due at some cycle or never.

/** Not Infinity, which JSON cannot hold. */
export const NEVER = Number.MAX_SAFE_INTEGER;

/** Something that a program can wait for, by reading it or through its interrupt. */
export interface Observable {
  /** Whether the program has read it since that cycle, or would be interrupted by it. */
  isWatched(since: number): boolean;
}

/** An event due at cycle N has happened by the time of the bus access in cycle N. */
export class ScheduledEvent {
  due = NEVER;
  lastFired = -1;

  constructor(
    private readonly scheduler: Scheduler,
    readonly name: string,
    /** What it can change, directly or through later events. Tells waiting from being stuck. */
    readonly affects: Observable,
    readonly fire: () => void,
  ) {}

  get pending(): boolean {
    return this.due !== NEVER;
  }

  at(cycle: number): void {
    this.due = cycle;
    this.scheduler.expect(cycle);
  }

  after(cycles: number): void {
    this.at(this.scheduler.now + cycles);
  }

  cancel(): void {
    this.due = NEVER;
  }
}

export interface SchedulerState {
  readonly cycles: number;
  readonly due: Readonly<Record<string, number>>;
}

export class Scheduler {
  /** The count at the end of the current instruction. */
  cycles = 0;
  /** The cycle that the peripherals have reached: that of the access or event in progress. */
  now = 0;
  /** The processor runs undisturbed until `cycles` reaches this. */
  horizon = 0;
  /** The latest cycle at which something happened that no event accounts for. */
  lastDisturbance = -1;
  readonly events: ScheduledEvent[] = [];
  /** No event is due before this. It may be too early, which only costs a look. */
  private earliest = NEVER;

  /** Events are declared once, when the machine is built. Those due together fire in this order. */
  event(name: string, affects: Observable, fire: () => void): ScheduledEvent {
    const event = new ScheduledEvent(this, name, affects, fire);
    this.events.push(event);
    return event;
  }

  get nextDue(): number {
    return this.earliest;
  }

  expect(cycle: number): void {
    if (cycle < this.earliest) this.earliest = cycle;
    if (cycle < this.horizon) this.horizon = cycle;
  }

  /** Makes the processor look up after the current instruction. */
  callAttention(): void {
    this.horizon = 0;
  }

  /** Notes that a loop which does this is at work, however alike its rounds look. */
  disturb(): void {
    this.lastDisturbance = this.now;
  }

  /** Fires, in order, the events due up to and including `cycle`. */
  advanceTo(cycle: number): void {
    while (this.earliest <= cycle) {
      const event = this.firstDue();
      this.earliest = event?.due ?? NEVER;
      if (!event || event.due > cycle) break;
      this.now = event.lastFired = Math.max(this.now, event.due);
      event.cancel();
      event.fire();
    }
    if (cycle > this.now) this.now = cycle;
  }

  /** Brings the peripherals to the end of the current instruction. */
  catchUp(): void {
    this.advanceTo(this.cycles);
  }

  save(): SchedulerState {
    const pending = this.events.filter((event) => event.pending);
    return { cycles: this.cycles, due: Object.fromEntries(pending.map((e) => [e.name, e.due])) };
  }

  restore({ cycles, due }: SchedulerState): void {
    this.cycles = this.now = this.earliest = this.lastDisturbance = cycles;
    for (const event of this.events) {
      event.due = due[event.name] ?? NEVER;
      event.lastFired = -1;
    }
  }

  private firstDue(): ScheduledEvent | undefined {
    let first: ScheduledEvent | undefined;
    for (const event of this.events) {
      if (event.due < (first?.due ?? NEVER)) first = event;
    }
    return first;
  }
}

/** The first cycle from `cycle` on at which a free-running clock of that period ticks. */
export function nextTick(cycle: number, period: number, phase = 0): number {
  return Math.ceil((cycle - phase) / period) * period + phase;
}
