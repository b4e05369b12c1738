// The first pass: gives each line its address and size, and each label its value.
import { ADDRESS_SPACE } from '../../image/image.js';
import { fieldSize } from '../../isa/instruction.js';
import { SourceError } from '../../text/diagnostic.js';
import type { FoundFile } from '../../text/files.js';
import { hexAddress } from '../../text/hex.js';
import { trimmedLine } from '../../text/source.js';
import { grouped } from '../../text/words.js';
import { FatalError, LIMITS } from '../limits.js';
import type { Log } from '../log.js';
import type { Input, Origin } from '../read/input.js';
import {
  isBytes,
  type Action,
  type ActionOf,
  type Expression,
  type Statement,
  type SymbolName,
} from '../syntax.js';
import { chooseForm } from './choose-form.js';
import { Conditionals } from './conditionals.js';
import type { Definitions } from './definitions.js';
import type { Row } from './rows.js';

export class Layout {
  readonly rows: Row[] = [];
  /** Symbols that were used where a value must be known, but had none yet. */
  readonly usedTooEarly = new Map<Row, SymbolName>();
  private readonly conditionals: Conditionals;
  private emitted = 0;
  private placed = 0;
  private lineCount = 0;
  private location = 0;
  private section = 'CODE';
  private readonly otherSections = new Map<string, number>();
  private pastTheEnd = false;

  constructor(
    private readonly input: Input,
    private readonly definitions: Definitions,
    private readonly log: Log,
    private readonly onRow: (row: Row, statement: Statement) => void,
  ) {
    this.conditionals = new Conditionals(log);
  }

  addFile(file: FoundFile, origin: Origin = 'source'): void {
    this.log.row = this.lineCount + 1;
    this.input.open(file, origin);
    for (let statement = this.input.next(); statement; statement = this.input.next()) {
      const row = this.addRow(statement);
      try {
        this.layOut(row, statement);
      } catch (error) {
        this.log.recover(error);
      }
      this.onRow(row, statement);
    }
    this.conditionals.reportUnclosed();
  }

  private addRow(statement: Statement): Row {
    const isListed = this.input.origin === 'source';
    const beginsBranch = statement.directive === 'elseIf' || statement.directive === 'else';
    const row: Row = {
      number: isListed ? this.lineCount + 1 : 0,
      line: statement.line,
      statement,
      address: this.location,
      active: beginsBranch ? this.conditionals.considersBranch : this.conditionals.active,
      size: 0,
      offset: undefined,
      instruction: undefined,
      shown: undefined,
    };
    this.rows.push(row);
    if (isListed) this.lineCount += statement.line.pieces?.length ?? 1;
    this.log.row = row.number;
    return row;
  }

  private layOut(row: Row, statement: Statement): void {
    const { directive, action, error, operation } = statement;
    if (row.active) {
      if (error) this.log.recover(error);
      this.defineLabel(statement, row.address);
    }
    if (directive === 'if' || directive === 'ifDefined' || directive === 'ifUndefined') {
      this.conditionals.begin(operation!, row.active ? this.test(row, action) : undefined);
    } else if (directive === 'elseIf') {
      this.conditionals.otherwise(operation!, () => this.test(row, action));
    } else if (directive === 'else') {
      this.conditionals.otherwise(operation!);
    } else if (directive === 'endIf') {
      this.conditionals.end(operation!);
    } else if (row.active && action) {
      this.perform(row, action);
    }
  }

  private defineLabel(statement: Statement, address: number): void {
    const { label, labelLooksLike, directive, action } = statement;
    if (!label || action?.kind === 'equate') return;
    // A second unindented RTS or END is the same slip again, not a clash of labels.
    if (labelLooksLike && this.definitions.symbols.exactly(label.name)) return;
    try {
      this.definitions.define(label, directive === 'equate' ? undefined : address);
    } catch (error) {
      this.log.recover(error);
    }
  }

  private test(row: Row, action: Action | undefined): boolean | undefined {
    if (action?.kind === 'if-defined') {
      return (this.definitions.symbols.find(action.name.name) !== undefined) === action.wanted;
    }
    const value = action?.kind === 'if' ? this.known(row, action.condition) : undefined;
    return value === undefined ? undefined : value !== 0;
  }

  private perform(row: Row, action: Action): void {
    switch (action.kind) {
      case 'instruction':
        return this.addInstruction(row, action);
      case 'data':
        return this.addData(row, action);
      case 'fill':
        return this.emit(row, this.count(row, action));
      case 'reserve':
        return this.advance(row, this.count(row, action) * action.unit);
      case 'origin':
        return this.moveTo(row, this.known(row, action.address) ?? this.location, action.address);
      case 'section':
        return this.enterSection(row, action.name);
      case 'equate':
        return this.definitions.equate(action, row.address, this.input.origin === 'built-in');
      case 'include':
        return this.input.include(action.path, action.span);
      default:
        return undefined;
    }
  }

  /** A value that addresses depend on. If there is none, the second pass says why. */
  private known(row: Row, expression: Expression): number | undefined {
    const value = this.definitions.attempt(expression, row.address);
    const { missing } = this.definitions;
    if (missing) this.usedTooEarly.set(row, missing);
    return value;
  }

  private count(row: Row, { count }: { count: Expression }): number {
    const value = this.known(row, count) ?? 0;
    if (value < 0) throw new SourceError(count, `the count is ${value}, and cannot be negative`);
    return value;
  }

  private addInstruction(row: Row, action: ActionOf<'instruction'>): void {
    const instruction = chooseForm(action, (value) => this.definitions.attempt(value, row.address));
    row.instruction = instruction;
    this.emit(row, instruction.length);
  }

  private addData(row: Row, { field, items }: ActionOf<'data'>): void {
    const sizes = items.map((item) => (isBytes(item) ? item.length : fieldSize(field)));
    this.emit(
      row,
      sizes.reduce((sum, size) => sum + size),
    );
  }

  private emit(row: Row, size: number): void {
    row.offset = this.emitted;
    // A fill that is far too long gets the error about $FFFF instead.
    this.emitted += Math.min(size, ADDRESS_SPACE);
    this.advance(row, size);
  }

  private advance(row: Row, size: number): void {
    this.placed += Math.min(size, ADDRESS_SPACE);
    if (this.placed > LIMITS.placedBytes) {
      const message = `the program emits or reserves more than ${grouped(LIMITS.placedBytes)} bytes`;
      throw new FatalError(trimmedLine(row.line), message);
    }
    row.shown = row.address;
    row.size = size;
    this.location += size;
    if (this.location <= ADDRESS_SPACE || this.pastTheEnd) return;
    // One error serves for all the lines up to the next ORG.
    this.pastTheEnd = true;
    const last = hexAddress(this.location - 1);
    throw new SourceError(trimmedLine(row.line), `this line reaches ${last}, which is past $FFFF`);
  }

  private moveTo(row: Row, address: number, blame: Expression): void {
    if (address < 0 || address >= ADDRESS_SPACE) {
      const shown = address < 0 ? String(address) : hexAddress(address);
      throw new SourceError(blame, `the address ${shown} is outside $0000-$FFFF`);
    }
    this.location = row.shown = address;
    this.pastTheEnd = false;
  }

  /** Each section has a location counter of its own, which starts at zero. */
  private enterSection(row: Row, name: string): void {
    this.otherSections.set(this.section, this.location);
    this.section = name;
    this.location = row.shown = this.otherSections.get(name) ?? 0;
    this.pastTheEnd = this.location > ADDRESS_SPACE;
  }
}
