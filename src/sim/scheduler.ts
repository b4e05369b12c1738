// Time: one cycle counter, and a queue of events that belong to clocks.

/** Not Infinity, which JSON cannot hold. */
export const NEVER = Number.MAX_SAFE_INTEGER;

/** Something that a program can wait for, by reading it or through its interrupt. */
export interface Observable {
  /** Whether the program has read it since that cycle, or would be interrupted by it. */
  isWatched(since: number): boolean;
  /**
   * For an event that repeats for ever: whether it does nothing now but raise a flag that is not
   * watched. Only such an event may fire late, after idle time has been skipped.
   */
  isNegligible?(since: number): boolean;
}

export const ALWAYS_WATCHED: Observable = { isWatched: () => true };
export const UNWATCHED: Observable = { isWatched: () => false };

export function anyOf(...observables: readonly Observable[]): Observable {
  return { isWatched: (since) => observables.some((each) => each.isWatched(since)) };
}

/** What the scheduler needs of an event. One due at cycle N precedes the bus access in cycle N. */
export interface Queued {
  /** Events due together fire in the order in which they were declared. */
  readonly order: number;
  /** NEVER while it is not in the queue. */
  cycle: number;
  /** Its place among the pending events. */
  slot: number;
  /** What it can change, directly or through later events. Tells waiting from being stuck. */
  readonly affects: Observable;
  lastFired: number;
  /** It has left the queue by then. */
  trigger(): void;
}

export class Scheduler {
  /** The count at the end of the current instruction. */
  cycles = 0;
  /** The cycle that the peripherals have reached: that of the access or event in progress. */
  now = 0;
  /** The processor runs undisturbed until `cycles` reaches this. */
  horizon = 0;
  nextDue = NEVER;
  /** The latest cycle at which something happened that no event accounts for. */
  lastDisturbance = -1;
  /** The latest cycle at which any event fired. */
  lastFired = -1;
  /** Every event, queued or not. */
  readonly events: Queued[] = [];
  /** In no order: they are few, and are moved more often than they fire. */
  private readonly pending: Queued[] = [];
  private head: Queued | undefined = undefined;

  get nextEvent(): Queued | undefined {
    return this.head;
  }

  /** Moves an event to its place for that cycle, or out of the queue for NEVER. */
  place(event: Queued, cycle: number): void {
    if (cycle === event.cycle) return;
    if (event.cycle === NEVER) event.slot = this.pending.push(event) - 1;
    else if (cycle === NEVER) this.remove(event);
    event.cycle = cycle;
    if (event === this.head || cycle === this.nextDue) {
      this.findHead();
    } else if (cycle < this.nextDue) {
      this.head = event;
      this.nextDue = cycle;
    }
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
    while (this.nextDue <= cycle) {
      const event = this.head!;
      this.now = event.lastFired = event.cycle > this.now ? event.cycle : this.now;
      this.lastFired = this.now;
      this.remove(event);
      event.cycle = NEVER;
      this.findHead();
      event.trigger();
    }
    if (cycle > this.now) this.now = cycle;
  }

  /** Brings the peripherals to the end of the current instruction. */
  catchUp(): void {
    this.advanceTo(this.cycles);
  }

  restore(cycles: number): void {
    this.cycles = this.now = this.lastDisturbance = cycles;
    this.lastFired = -1;
    for (const event of this.events) event.lastFired = -1;
  }

  private remove({ slot }: Queued): void {
    const last = this.pending.pop()!;
    if (slot === this.pending.length) return;
    this.pending[slot] = last;
    last.slot = slot;
  }

  private findHead(): void {
    const { pending } = this;
    let head: Queued | undefined;
    let due = NEVER;
    for (let slot = 0; slot < pending.length; slot++) {
      const event = pending[slot]!;
      if (event.cycle > due || (event.cycle === due && event.order > head!.order)) continue;
      head = event;
      due = event.cycle;
    }
    this.head = head;
    this.nextDue = due;
  }
}
