// Bytes back to an instruction and its text.
import { hex, hexAddress } from '../text/hex.js';
import { fieldSize, signedByte, type Instruction, type InstructionSet } from './instruction.js';

export interface Decoded<Name extends string = string> {
  /** Undefined for an illegal opcode. */
  readonly instruction: Instruction<Name> | undefined;
  readonly bytes: readonly number[];
  /** One value per field; a branch's is its target. */
  readonly operands: readonly number[];
}

export function decode<Name extends string>(
  set: InstructionSet<Name>,
  peek: (address: number) => number,
  address: number,
): Decoded<Name> {
  const bytes: number[] = [];
  const next = (): number => {
    const byte = peek((address + bytes.length) & 0xffff);
    bytes.push(byte);
    return byte;
  };

  const first = next();
  const instruction = set.byOpcode.get(set.prefixes.has(first) ? (first << 8) | next() : first);
  const operands = (instruction?.fields ?? []).map((kind) => {
    const value = fieldSize(kind) === 2 ? (next() << 8) | next() : next();
    return kind === 'relative' ? (address + bytes.length + signedByte(value)) & 0xffff : value;
  });
  return { instruction, bytes, operands };
}

export function formatDecoded({ instruction, bytes, operands }: Decoded): string {
  if (!instruction) return `FCB   ${bytes.map((byte) => `$${hex(byte)}`).join(',')}`;
  const { mnemonic, mode, fields } = instruction;
  const texts = fields.map((kind, index) => {
    const value = operands[index]!;
    if (kind === 'address' || kind === 'relative') return hexAddress(value);
    const number = `$${hex(value, 2 * fieldSize(kind))}`;
    if (kind === 'offset') return `${number},${mode === 'indexedX' ? 'X' : 'Y'}`;
    return kind === 'direct' ? number : `#${number}`;
  });
  return `${mnemonic.padEnd(5)} ${texts.join(' ')}`.trimEnd();
}
