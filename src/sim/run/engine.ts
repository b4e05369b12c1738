// What runs the instructions that need no decision.
import type { Range } from '../../text/quantities.js';
import type { System } from '../board/system.js';
import { executeUntilHorizon } from '../cpu/hot-loop.generated.js';
import { NEVER } from '../scheduler.js';
import { Translator } from '../translator/translator.js';
import type { EngineName } from './engine-names.js';

/** Each is given `approved`: for an address that needs no look, its place in the storage, and else -1. */
export interface Engine {
  /** Returns at the scheduler's horizon or before an address that is not approved, if not sooner. */
  execute(): void;
  /** Call when these addresses are no longer approved. */
  withdraw(range: Range): void;
  /**
   * May run the program on towards `latest`, and with `passesEvents` past the horizon and the events
   * that it cannot notice. Gives the cycle at which to ask again.
   */
  skipIdleTime(latest: number, passesEvents: boolean): number;
}

let canMakeCode: boolean | undefined;

/** A page's security policy may forbid it, and so may an option of Node. */
function tryToMakeCode(): boolean {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only to see whether it throws
    return typeof new Function('') === 'function';
  } catch {
    return false;
  }
}

export function createEngine(name: EngineName, system: System, approved: Int32Array): Engine {
  if (name === 'translator' && (canMakeCode ??= tryToMakeCode()))
    return new Translator(system, approved);
  const { cpu, storage } = system.core;
  return {
    execute: () => executeUntilHorizon(cpu, storage.bytes, approved),
    withdraw: () => undefined,
    skipIdleTime: () => NEVER,
  };
}
