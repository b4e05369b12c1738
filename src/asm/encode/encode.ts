// The second pass: with every symbol known, finishes the lines that waited, and builds the image.
import { ADDRESS_SPACE, ImageBuilder, type Image } from '../../image/image.js';
import { placeOf } from '../../text/source.js';
import { didYouMean, quote } from '../../text/words.js';
import type { Definitions } from '../layout/definitions.js';
import type { Layout } from '../layout/layout.js';
import type { Row } from '../layout/rows.js';
import type { Log } from '../log.js';
import type { Action, Expression } from '../syntax.js';
import type { Emitter } from './emitter.js';
import { Occupancy } from './occupancy.js';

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
    private readonly emitter: Emitter,
    private readonly log: Log,
  ) {
    this.occupancy = new Occupancy(layout.rows, log);
  }

  encode(): Image {
    this.layout.rows.forEach((row, index) => {
      if (!row.active) return;
      this.log.row = row.number;
      const action = row.statement?.action;
      if (action) this.finish(row, action);
      if (row.instruction) this.firstInstruction ??= row.address;
      if (row.offset !== undefined) this.place(row, row.offset);
      if (row.size > 0) this.occupancy.claim(index);
    });
    const { start, firstInstruction } = this;
    return { blocks: this.builder.blocks(), start, firstInstruction };
  }

  private finish(row: Row, action: Action): void {
    this.emitter.emit(row, action);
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
    const { symbols } = this.definitions;
    if (start.kind === 'symbol' && !symbols.find(start.name)) {
      const isLone = /^\s*($|[;*])/.test(row.line.text.slice(start.end));
      const hint =
        isLone && start.name.length > 3 ? didYouMean(start.name, symbols.names()) : undefined;
      if (hint)
        this.log.warn(start, `${quote(start.name)} is no symbol, so END names no start`, hint);
      return;
    }
    const address = this.definitions.resolve(start, row.address) ?? -1;
    if (address >= 0 && address < ADDRESS_SPACE) this.start ??= address;
  }

  private place({ address, size }: Row, offset: number): void {
    const { output } = this.emitter;
    const inMemory = Math.min(size, ADDRESS_SPACE - address);
    for (let index = 0; index < inMemory; index++) {
      this.builder.set(address + index, output[offset + index]!);
    }
  }
}
