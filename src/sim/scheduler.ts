// Time: one cycle counter, and a queue of events that belong to clocks.

/** Not Infinity, which JSON cannot hold. */
export const NEVER = Number.MAX_SAFE_INTEGER;

/** Something that a program can wait for, by reading it or through its interrupt. */
export interface Observable {
  /** Whether the program has read it since that cycle, or would be interrupted by it. */
  isWatched(since: number): boolean;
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
  next: Queued | undefined;
  /** What it can change, directly or through later events. Tells waiting from being stuck. */
  readonly affects: Observable;
  lastFired: number;
  trigger(): void;
}

function precedes(first: Queued, second: Queued): boolean {
  return first.cycle < second.cycle || (first.cycle === second.cycle && first.order < second.order);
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
  /** Every event, queued or not. */
  readonly events: Queued[] = [];
  private head: Queued | undefined = undefined;

  /** Moves an event to its place for that cycle, or out of the queue for NEVER. */
  place(event: Queued, cycle: number): void {
    if (cycle === event.cycle) return;
    if (event.cycle !== NEVER) this.unlink(event);
    event.cycle = cycle;
    if (cycle !== NEVER) this.link(event);
    this.nextDue = this.head?.cycle ?? NEVER;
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
      this.now = event.lastFired = Math.max(this.now, event.cycle);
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
    for (const event of this.events) event.lastFired = -1;
  }

  private link(event: Queued): void {
    let before: Queued | undefined;
    let after = this.head;
    while (after && precedes(after, event)) {
      before = after;
      after = after.next;
    }
    event.next = after;
    if (before) before.next = event;
    else this.head = event;
  }

  private unlink(event: Queued): void {
    if (this.head === event) {
      this.head = event.next;
      return;
    }
    let before = this.head!;
    while (before.next !== event) before = before.next!;
    before.next = event.next;
  }
}
