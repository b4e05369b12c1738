// The talkers and their jobs, with the operands that only the host knows filled in.
import { bootstrapOf, talkerFamilyOf } from '../chips/bootstrap.js';
import type { Chip } from '../chips/chips.js';
import { decodeBlocks } from '../chips/firmware.js';
import { sum } from '../image/records.js';
import { TALKERS } from './talkers.generated.js';

/** A talker fills the RAM up to here. */
export const TALKER_END = 0x100;

type Parts = typeof TALKERS.usual;
export type PartName = keyof Parts;

/** By the label of an instruction, which has one byte of opcode: the bytes of its operand. */
export type Operands = Readonly<Record<string, readonly number[]>>;

export function word(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

export function symbolsOf<Name extends PartName>(chip: Chip, name: Name): Parts[Name]['symbols'] {
  return TALKERS[talkerFamilyOf(chip)][name].symbols;
}

function filledIn(chip: Chip, name: PartName, operands: Operands, memory: number[]): number[] {
  const { blocks, symbols } = TALKERS[talkerFamilyOf(chip)][name];
  const { first } = bootstrapOf(chip).ram;
  const put = (address: number, bytes: ArrayLike<number>): void =>
    Array.from(bytes).forEach((byte, index) => (memory[address - first + index] = byte));
  for (const { address, bytes } of decodeBlocks(blocks)) put(address, bytes);
  for (const [label, address] of Object.entries(symbols)) put(address + 1, operands[label] ?? []);
  return memory;
}

export function jobOf(
  chip: Chip,
  name: Exclude<PartName, 'memory' | 'step'>,
  operands: Operands,
): number[] {
  return filledIn(chip, name, operands, []);
}

export function talkerOf(chip: Chip, name: 'memory' | 'step', operands: Operands): number[] {
  const { first } = bootstrapOf(chip).ram;
  // With equal bytes in the gaps, one that was lost on the way could leave the sum as it is.
  const gaps = Array.from({ length: TALKER_END - first }, (_, index) => index | 1);
  const image = filledIn(chip, name, operands, gaps);
  const balance = symbolsOf(chip, name).balance - first;
  image[balance] = (image[balance]! - sum(image)) & 0xff;
  return image;
}
