// Fetches, decodes and executes instructions, from the instruction table.
import type { VectorName } from '../../chips/vectors.js';
import { HC11 } from '../../isa/hc11.js';
import { signedByte, type Mode } from '../../isa/instruction.js';
import type { Cpu } from './cpu.js';
import { OPERATIONS, illegalOpcode, type Operation } from './operations.js';
import { executeStretched } from './stretch.js';

const ILLEGAL_OPCODE_CYCLES = 15;
/** A prefix, an opcode and a word. Bit instructions fetch their mask and target themselves. */
export const FETCH_LENGTH = 4;

/** Numbers compare faster than names. */
const enum Addressing {
  None,
  Immediate8,
  Immediate16,
  Direct,
  Extended,
  IndexedX,
  IndexedY,
  Relative,
}

const ADDRESSING: Record<Mode, Addressing> = {
  inherent: Addressing.None,
  immediate: Addressing.Immediate8,
  direct: Addressing.Direct,
  extended: Addressing.Extended,
  indexedX: Addressing.IndexedX,
  indexedY: Addressing.IndexedY,
  relative: Addressing.Relative,
};

interface Entry {
  readonly operation: Operation;
  readonly addressing: Addressing;
  readonly prefixed: boolean;
  readonly cycles: number;
  /** For SWI and illegal opcodes, the vector that they take. */
  readonly trap: VectorName | undefined;
  /** For a prefix, the entries for the byte after it. */
  readonly page: readonly Entry[] | undefined;
}

function entryFor(opcode: number): Entry {
  const instruction = HC11.byOpcode.get(opcode);
  const prefixed = opcode > 0xff;
  if (!instruction || instruction.mnemonic === 'TEST') {
    return {
      operation: instruction ? OPERATIONS.TEST : illegalOpcode,
      addressing: Addressing.None,
      prefixed,
      cycles: ILLEGAL_OPCODE_CYCLES + (prefixed ? 1 : 0),
      trap: 'ILLEGAL',
      page: HC11.prefixes.has(opcode) ? pageFor(opcode) : undefined,
    };
  }
  const { mnemonic, mode, fields, cycles } = instruction;
  return {
    operation: OPERATIONS[mnemonic],
    addressing: fields[0] === 'word' ? Addressing.Immediate16 : ADDRESSING[mode],
    prefixed,
    // The table's NaN makes the engine store all its cycle counts as floating point.
    cycles: cycles | 0,
    trap: mnemonic === 'SWI' ? 'SWI' : undefined,
    page: undefined,
  };
}

function pageFor(prefix: number): Entry[] {
  return Array.from({ length: 256 }, (_, byte) => entryFor((prefix << 8) | byte));
}

const FIRST_PAGE = pageFor(0);

function entryAt(code: Uint8Array, index: number): Entry {
  const entry = FIRST_PAGE[code[index]!]!;
  return entry.page === undefined ? entry : entry.page[code[index + 1]!]!;
}

/**
 * `index` is where the instruction's bytes begin in `code`. Lengths are constants in each branch,
 * not read from the entry, which lets the host's processor start on the next instruction early.
 */
function perform(cpu: Cpu, entry: Entry, code: Uint8Array, index: number): void {
  let next = (cpu.instructionAddress = cpu.pc) + 1;
  let operand = index + 1;
  if (entry.prefixed) {
    next++;
    operand++;
  }

  const { addressing } = entry;
  let at = next;
  if (addressing !== Addressing.None) {
    next++;
    if (addressing === Addressing.Relative) at = next + signedByte(code[operand]!);
    else if (addressing === Addressing.IndexedX) at = cpu.x + code[operand]!;
    else if (addressing === Addressing.Direct) at = code[operand]!;
    else if (addressing === Addressing.IndexedY) at = cpu.y + code[operand]!;
    else if (addressing !== Addressing.Immediate8) {
      next++;
      if (addressing === Addressing.Extended) at = (code[operand]! << 8) | code[operand + 1]!;
    }
  }
  cpu.pc = next & 0xffff;
  cpu.scheduler.cycles += entry.cycles;
  entry.operation(cpu, at & 0xffff);
}

const fetched = new Uint8Array(FETCH_LENGTH);

function bytesAtPc({ bus, pc }: Cpu): Uint8Array {
  for (let index = 0; index < FETCH_LENGTH; index++)
    fetched[index] = bus.fetch((pc + index) & 0xffff);
  return fetched;
}

function executePlainly(cpu: Cpu): void {
  const code = bytesAtPc(cpu);
  perform(cpu, entryAt(code, 0), code, 0);
}

export function executeInstruction(cpu: Cpu): void {
  if (cpu.bus.stretches) executeStretched(cpu, executePlainly);
  else executePlainly(cpu);
}

/** The vector that the next instruction would take, if it is an SWI or illegal. */
export function upcomingTrap(cpu: Cpu): VectorName | undefined {
  const { operation, trap } = entryAt(bytesAtPc(cpu), 0);
  return operation === OPERATIONS.TEST && cpu.interrupts.special ? undefined : trap;
}

/**
 * The hot loop. `approved` gives, for an address, where its code lies in `code`. The loop returns
 * at the scheduler's horizon, before a trap, and before an address for which `approved` is
 * negative, so that all rarer decisions can be made elsewhere.
 */
export function executeUntilHorizon(cpu: Cpu, code: Uint8Array, approved: Int32Array): void {
  const { scheduler } = cpu;
  while (scheduler.cycles < scheduler.horizon) {
    const index = approved[cpu.pc]!;
    if (index < 0) return;
    const entry = entryAt(code, index);
    if (entry.trap !== undefined) return;
    perform(cpu, entry, code, index);
  }
}
