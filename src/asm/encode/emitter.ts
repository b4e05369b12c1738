// Turns instructions and data into bytes.
import { ADDRESS_SPACE } from '../../image/image.js';
import { fieldSize, type FieldKind, type InstructionSet } from '../../isa/instruction.js';
import type { Definitions } from '../layout/definitions.js';
import type { Row } from '../layout/rows.js';
import type { Log } from '../log.js';
import { isBytes, type Action, type DataItem, type Expression, type Statement } from '../syntax.js';
import { branchOffset } from './branches.js';
import { checkRange } from './ranges.js';

export class Emitter {
  /** All that the rows emit, each at its offset. */
  output = new Uint8Array(ADDRESS_SPACE);
  private written = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly instructions: InstructionSet,
    private readonly log: Log,
  ) {}

  /** Most lines use only what is above them. True if the second pass has nothing to add. */
  finishEarly(row: Row, { action, doubts, labelLooksLike }: Statement): boolean {
    if (doubts || labelLooksLike) return false;
    if (!action || !row.active) return true;
    if (action.kind !== 'instruction' && action.kind !== 'data') return false;
    const items: readonly DataItem[] = action.kind === 'data' ? action.items : action.values;
    for (const item of items) {
      if (!isBytes(item) && this.definitions.attempt(item, row.address) === undefined) return false;
    }
    this.emit(row, action);
    return true;
  }

  emit(row: Row, action: Action): void {
    const { offset, size, instruction } = row;
    if (offset === undefined) return;
    this.makeRoom(offset + Math.min(size, ADDRESS_SPACE));
    this.written = offset;
    if (instruction && action.kind === 'instruction') {
      this.putBytes(instruction.opcodeBytes);
      action.values.forEach((value, index) =>
        this.putField(row, instruction.fields[index]!, value),
      );
    } else if (action.kind === 'data') {
      for (const item of action.items) {
        if (isBytes(item)) this.putBytes(item);
        else this.putField(row, action.field, item);
      }
    } else if (action.kind === 'fill') {
      this.output.fill(this.valueOf(row, 'byte', action.value), offset, offset + size);
    }
  }

  private makeRoom(length: number): void {
    if (length <= this.output.length) return;
    const larger = new Uint8Array(2 * length);
    larger.set(this.output);
    this.output = larger;
  }

  private putBytes(bytes: readonly number[]): void {
    for (const byte of bytes) this.output[this.written++] = byte;
  }

  private putField(row: Row, kind: FieldKind, expression: Expression): void {
    const value = this.valueOf(row, kind, expression);
    if (fieldSize(kind) === 2) this.output[this.written++] = value >> 8;
    this.output[this.written++] = value;
  }

  /** Zero after an error. */
  private valueOf({ address, instruction }: Row, kind: FieldKind, expression: Expression): number {
    const value = this.definitions.resolve(expression, address);
    if (value === undefined) return 0;
    if (kind !== 'relative') {
      checkRange(this.log, kind, expression, value, instruction);
      return value;
    }
    try {
      return branchOffset(this.instructions, instruction!, address, value, expression);
    } catch (error) {
      this.log.recover(error);
      return 0;
    }
  }
}
