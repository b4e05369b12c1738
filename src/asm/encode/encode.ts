// The second pass: with every symbol known, turns rows into bytes.
import { ADDRESS_SPACE, ImageBuilder, type Image } from '../../image/image.js';
import { fieldSize, type InstructionSet } from '../../isa/instruction.js';
import { placeOf } from '../../text/source.js';
import { quote } from '../../text/words.js';
import type { Definitions } from '../layout/definitions.js';
import type { Layout } from '../layout/layout.js';
import { isBytes, type Field, type Row } from '../layout/rows.js';
import type { Log } from '../log.js';
import { MAX_LISTED_BYTES } from '../report/listing.js';
import type { Action, Expression } from '../syntax.js';
import { branchOffset } from './branches.js';
import { Occupancy } from './occupancy.js';
import { checkRange } from './ranges.js';

/** The expression that the first pass needed the value of. */
function layoutExpression(action: Action): Expression | undefined {
  if ('count' in action) return action.count;
  if (action.kind === 'origin') return action.address;
  return action.kind === 'if' ? action.condition : undefined;
}

export class Encoder {
  readonly occupancy: Occupancy;
  private readonly builder = new ImageBuilder();
  private start: number | undefined;
  private firstInstruction: number | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly definitions: Definitions,
    private readonly instructions: InstructionSet,
    private readonly log: Log,
  ) {
    this.occupancy = new Occupancy(layout.rows, log);
  }

  encode(): Image {
    this.layout.rows.forEach((row, index) => {
      const { action } = row.statement;
      if (!action || !row.active) return;
      this.log.row = row.number;
      if (row.pieces) this.emit(row);
      if (row.instruction) this.firstInstruction ??= row.address;
      else this.finishDirective(row, action);
      if (row.size > 0) this.occupancy.claim(index);
    });
    const { start, firstInstruction } = this;
    return { blocks: this.builder.blocks(), start, firstInstruction };
  }

  private finishDirective(row: Row, action: Action): void {
    const expression = layoutExpression(action);
    if (expression) this.checkLayoutValue(row, expression);
    if (action.kind === 'equate') row.shown = this.definitions.resolve(action.value, row.address);
    if (action.kind === 'end' && action.start) this.nameStart(row, action.start);
    if (action.kind === 'origin') this.occupancy.noteOrigin();
    if (action.kind === 'origin' || action.kind === 'reserve') this.builder.endBlock();
  }

  private checkLayoutValue(row: Row, expression: Expression): void {
    const value = this.definitions.resolve(expression, row.address);
    const symbol = this.layout.usedTooEarly.get(row);
    if (value === undefined || !symbol) return;
    const { span } = this.definitions.symbols.find(symbol.name)!;
    this.log.error(
      symbol,
      `${quote(symbol.name)} has no value yet, and later addresses depend on this line`,
      `define it, and all that it uses, above this line; it is now at ${placeOf(span)}`,
    );
  }

  /** A word after END that names no symbol is a comment. */
  private nameStart(row: Row, start: Expression): void {
    if (start.kind === 'symbol' && !this.definitions.symbols.find(start.name)) return;
    const address = this.definitions.resolve(start, row.address) ?? -1;
    if (address >= 0 && address < ADDRESS_SPACE) this.start ??= address;
  }

  private emit(row: Row): void {
    const listed: number[] = [];
    let { address } = row;
    const put = (byte: number): void => {
      if (listed.length < MAX_LISTED_BYTES) listed.push(byte);
      if (address < ADDRESS_SPACE) this.builder.set(address++, byte);
    };

    for (const piece of row.pieces ?? []) {
      if (isBytes(piece)) {
        for (const byte of piece) put(byte);
        continue;
      }
      const value = this.valueOf(row, piece);
      for (let done = 0; done < piece.count && address < ADDRESS_SPACE; done++) {
        if (fieldSize(piece.kind) === 2) put((value >> 8) & 0xff);
        put(value & 0xff);
      }
    }
    row.bytes = listed;
  }

  /** Zero after an error. */
  private valueOf({ address, instruction }: Row, field: Field): number {
    const { expression } = field.value;
    const value = this.definitions.resolve(expression, address);
    if (value === undefined) return 0;
    if (field.kind !== 'relative') {
      checkRange(this.log, field, value, instruction);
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
