import { createDebugSession, type SessionOptions } from '../../src/index.js';
import { chipProgram, type Setup } from './chip.js';

/** A session that is about to run `body`, after an LDS. */
export function sessionWith(body: string, setup: Setup & SessionOptions = {}) {
  const { program, options } = chipProgram(`lds #$1ff | ${body}`, setup);
  const session = createDebugSession(program, { checks: ['no-reset-vector'], ...options });
  const labels = new Map(program.placements.map(({ address, label }) => [address, label]));
  return Object.assign(session, {
    at: (name: string) => program.symbols.get(name)!,
    /** The label of the next instruction. */
    here: () => labels.get(session.registers.pc),
    routines: () => session.callStack().map(({ name }) => name),
  });
}
