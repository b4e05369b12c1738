// Tells a program that waits for something that will come from one that waits in vain.
import type { Scheduler } from '../scheduler.js';
import type { System } from '../system.js';
import type { Stop } from './stop.js';

/** Whether nothing that the program watches has changed after `since`. */
export function isUnchanged(scheduler: Scheduler, since: number): boolean {
  return (
    scheduler.lastDisturbance < since &&
    scheduler.events.every((event) => event.lastFired <= since || !event.affects.isWatched(since))
  );
}

/** Whether something that the program has watched since that cycle is going to change. */
export function expectsChange(scheduler: Scheduler, since: number): boolean {
  return scheduler.events.some((event) => event.pending && event.affects.isWatched(since));
}

export function awaitsInput({ terminal }: System, since: number): boolean {
  return terminal?.queued === 0 && terminal.isAwaited(since);
}

export function inputStop(address: number): Stop {
  return { stop: 'input', message: 'the program waits for serial input', address };
}

/** For a program that has done nothing but wait since that cycle, in the way `what` names. */
export function stopIfStuck(
  system: System,
  since: number,
  what: string,
  address: number,
): Stop | undefined {
  if (expectsChange(system.core.scheduler, since)) return undefined;
  if (awaitsInput(system, since)) return inputStop(address);
  return { stop: 'halt', message: `nothing can end this ${what}`, address };
}
