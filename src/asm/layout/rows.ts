// What laying out makes of a line: its address, and the bytes and fields that it will emit.
import type { FieldKind, Instruction } from '../../isa/instruction.js';
import type { Statement, Value } from '../syntax.js';

/** Bytes that depend on an expression. */
export interface Field {
  readonly kind: FieldKind;
  readonly value: Value;
  /** How many times the bytes stand in a row. */
  readonly count: number;
}

export type Piece = readonly number[] | Field;

export interface Row {
  /** Counted through all files, as in the listing; 0 for a line that the listing leaves out. */
  number: number;
  readonly statement: Statement;
  /** The location counter at the start of the line. */
  readonly address: number;
  /** False in a skipped branch of an IF. */
  active: boolean;
  /** How many bytes it emits or reserves. */
  size: number;
  pieces: readonly Piece[] | undefined;
  instruction: Instruction | undefined;
  /** What the listing shows in its address column. */
  shown: number | undefined;
  /** Filled in by encoding, as far as the listing shows them. */
  bytes: readonly number[] | undefined;
}

export function isBytes(piece: readonly number[] | object): piece is readonly number[] {
  return Array.isArray(piece);
}
