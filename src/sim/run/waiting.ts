// Tells a program that waits for something that will come from one that waits in vain.
import type { System } from '../board/system.js';
import type { Registers } from '../cpu/cpu.js';
import { NEVER } from '../scheduler.js';
import type { Stop } from './stop.js';

const REGISTERS = ['pc', 'sp', 'a', 'b', 'x', 'y', 'ccr'] as const;

export function haveSameRegisters(one: Registers, other: Registers): boolean {
  return one.pc === other.pc && REGISTERS.every((name) => one[name] === other[name]);
}

/** Whether nothing that the program watches has changed after `since`. */
export function isUnchanged({ core: { scheduler }, wiring }: System, since: number): boolean {
  if (scheduler.lastDisturbance >= since) return false;
  const hasFired =
    scheduler.lastFired > since &&
    scheduler.events.some((event) => event.lastFired > since && event.affects.isWatched(since));
  const hasChanged =
    wiring.lastChange > since &&
    wiring.nets.some((net) => net.lastChange > since && net.isWatched(since));
  return !hasFired && !hasChanged;
}

/** Whether an event is coming that can change something that the program has watched since then. */
export function expectsChange({ core: { scheduler } }: System, since: number): boolean {
  // Most often it is the very next.
  if (scheduler.nextEvent?.affects.isWatched(since)) return true;
  return scheduler.events.some(({ cycle, affects }) => cycle !== NEVER && affects.isWatched(since));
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
