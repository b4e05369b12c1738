// The instructions that cannot be stepped, because the talker shares the chip with the program.
import type { Chip } from '../chips/chips.js';
import type { RegisterName } from '../chips/registers.js';
import type { Decoded } from '../isa/decode.js';
import type { Registers } from '../sim/cpu/cpu.js';
import { I } from '../sim/cpu/flags.js';
import { InputError } from '../text/diagnostic.js';
import { hexRange } from '../text/hex.js';
import { overlap, type Range } from '../text/quantities.js';
import { addressOf } from './layout.js';
import { TALKER_END, symbolsOf } from './parts.js';

/** What an interrupt and the talker put on the program's stack. */
const STACK_NEEDED = 14;
const SHARED_REGISTERS: readonly RegisterName[] = [
  'BAUD',
  'SCCR1',
  'SCCR2',
  'TMSK1',
  'TMSK2',
  'HPRIO',
  'INIT',
];
const WRITES = /^(?:ST(A[AB]|[DSXY])|BSET|BCLR|CLR|INC|DEC|COM|NEG|AS[LR]|LSR|RO[LR])$/;

export interface Objection {
  readonly reason: string;
  /** Stepping can go on after it. */
  readonly isSkipped?: boolean;
}

export function checkStart(address: number): void {
  if (address < TALKER_END)
    throw new InputError(
      `loading the talker overwrites ${hexRange(0, TALKER_END - 1)}, so a program there cannot be stepped`,
    );
}

function writtenBy(
  { instruction, operands: [operand = 0] }: Decoded,
  { x, y }: Registers,
): Range | undefined {
  const [isWrite, register = ''] = WRITES.exec(instruction!.mnemonic) ?? [];
  const first =
    (operand + ({ indexedX: x, indexedY: y }[instruction!.mode as string] ?? 0)) & 0xffff;
  return isWrite ? { first, last: first + Number(/^[DSXY]$/.test(register)) } : undefined;
}

function stackAfter(
  { instruction, operands: [operand = 0] }: Decoded,
  { x, y, sp }: Registers,
): number {
  const { mnemonic, mode } = instruction!;
  if (mnemonic === 'LDS' && mode === 'immediate') return operand;
  if (mnemonic === 'TXS' || mnemonic === 'TYS') return (mnemonic === 'TXS' ? x : y) - 1;
  return /^(PSH[XY]|[BJ]SR)$/.test(mnemonic)
    ? sp - 2
    : /^(PSH[AB]|DES)$/.test(mnemonic)
      ? sp - 1
      : sp;
}

export function objectionTo(
  next: Decoded,
  registers: Registers,
  chip: Chip,
): Objection | undefined {
  const mnemonic = next.instruction?.mnemonic;
  if (mnemonic === undefined) return { reason: 'this is no instruction' };
  if (/^(SWI|WAI|STOP|TEST|RTI)$/.test(mnemonic))
    return { reason: `${mnemonic} cannot be stepped` };
  if (mnemonic === 'SEI' || (mnemonic === 'TAP' && registers.a & I))
    return { reason: 'the talker needs interrupts', isSkipped: true };

  const { stopped, obeyed } = symbolsOf(chip, 'step');
  const talker = { first: stopped, last: obeyed };
  const place = `${hexRange(talker.first, talker.last)}, where the talker is`;
  const sp = stackAfter(next, registers);
  if (overlap({ first: sp + 1 - STACK_NEEDED, last: sp }, talker))
    return { reason: `the stack would reach ${place}` };
  const written = writtenBy(next, registers);
  if (!written) return undefined;
  if (overlap(written, talker)) return { reason: `this would write to ${place}` };
  const shared = SHARED_REGISTERS.find((name) =>
    overlap(written, { first: addressOf(chip, name), last: addressOf(chip, name) }),
  );
  return shared && { reason: `the talker needs ${shared} as it is`, isSkipped: true };
}
