// Tells a program that waits for something that will come from one that waits in vain.
import type { System } from '../board/system.js';
import { NEVER } from '../scheduler.js';
import type { Stop } from './stop.js';

/** Whether nothing that the program watches has changed after `since`. */
export function isUnchanged({ core: { scheduler }, wiring }: System, since: number): boolean {
  return (
    scheduler.lastDisturbance < since &&
    scheduler.events.every(
      (event) => event.lastFired <= since || !event.affects.isWatched(since),
    ) &&
    wiring.nets.every((net) => net.lastChange <= since || !net.isWatched(since))
  );
}

/** Whether something that the program has watched since that cycle is going to change. */
export function expectsChange({ core: { scheduler } }: System, since: number): boolean {
  return scheduler.events.some((event) => event.cycle !== NEVER && event.affects.isWatched(since));
}

export function awaitsInput({ terminal }: System, since: number): boolean {
  return terminal.queued === 0 && terminal.isAwaited(since);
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
  if (expectsChange(system, since)) return undefined;
  if (awaitsInput(system, since)) return inputStop(address);
  return { stop: 'halt', message: `nothing can end this ${what}`, address };
}
