// The operand of each directive. A dialect says how each is spelt.
import { SourceError } from '../../text/diagnostic.js';
import type { Action, DirectiveName, Expression, Statement, SymbolName } from '../syntax.js';
import { endOperand, endWithoutOperand } from './comment.js';
import { parseList, parseText } from './data.js';
import { parseCondition, parseValue } from './expression.js';
import { impliedZero, parseNumber } from './numbers.js';
import { requireOperand } from './operand.js';
import { parseOptions } from './options.js';
import type { Scanner } from './scanner.js';

/** `name` is the directive as the source spells it, in upper case. */
type DirectiveParser = (scanner: Scanner, name: string, statement: Statement) => Action | undefined;

/** Other assemblers' operators, which would otherwise pass for the start of a comment. */
const WORD_OPERATOR = /\s+\.?(?:eq|ne|lt|le|gt|ge|and|or|xor)\b/iy;

function soleExpression(scanner: Scanner, name: string): Expression {
  requireOperand(scanner, name);
  const expression = parseValue(scanner, true);
  endOperand(scanner);
  return expression;
}

function soleSymbol(scanner: Scanner, name: string): SymbolName {
  requireOperand(scanner, name, 'a symbol');
  const symbol = scanner.symbol();
  if (!symbol) throw scanner.expected('a symbol');
  endOperand(scanner);
  return symbol;
}

function list(field: 'byte' | 'word'): DirectiveParser {
  return (scanner, name) => {
    requireOperand(scanner, name);
    return { kind: 'data', field, items: parseList(scanner, field === 'word') };
  };
}

function text(scanner: Scanner, name: string): Action & { kind: 'data' } {
  // Even a comment marker delimits a string, if it comes again.
  if (!scanner.match(/\s*(?=;.*;|\/(?:\/\s*$|\*.*[^*]\/))/y)) {
    requireOperand(scanner, name, 'a string');
  }
  return { kind: 'data', field: 'byte', items: parseText(scanner) };
}

const terminatedText: DirectiveParser = (scanner, name, { operation }) => {
  const { items } = text(scanner, name);
  const message = `${name} adds a zero byte; some assemblers set the last character's bit 7 instead`;
  scanner.doubt(operation!, message, "write FCC 'text',0 to say so plainly");
  return { kind: 'data', field: 'byte', items: [...items, [0]] };
};

/** `NAME EQU value`, or `.equ NAME, value`. */
const equate: DirectiveParser = (scanner, name, statement) => {
  if (!statement.label) {
    scanner.skipBlanks();
    statement.label = scanner.symbol();
    if (!statement.label || !scanner.match(/\s*,/y)) {
      statement.label = undefined;
      throw new SourceError(statement.operation!, `${name} needs a label, starting in column 1`);
    }
  }
  return { kind: 'equate', name: statement.label, value: soleExpression(scanner, name) };
};

const fill: DirectiveParser = (scanner, name) => {
  requireOperand(scanner, name, 'a value and a count');
  const value = parseValue(scanner, false);
  if (!scanner.match(/\s*,/y)) throw scanner.expected('a comma and a count');
  return { kind: 'fill', value, count: soleExpression(scanner, name) };
};

const include: DirectiveParser = (scanner, name) => {
  requireOperand(scanner, name, 'a file name');
  const start = scanner.position;
  const enclosed = scanner.match(/"[^"]+"|'[^']+'|<[^>]+>/y)?.slice(1, -1);
  const path = enclosed ?? scanner.match(/[^\s;"'<][^\s;]*/y);
  if (path === undefined) throw scanner.expected('a file name, bare or between quotes');
  return { kind: 'include', path, span: scanner.spanFrom(start) };
};

const condition: DirectiveParser = (scanner, name) => {
  requireOperand(scanner, name, 'a condition');
  const expression = parseCondition(scanner);
  if (scanner.sees(WORD_OPERATOR)) {
    scanner.skipBlanks();
    throw scanner.expected('the end of the condition', 'the operators are == != < <= > >= && ||');
  }
  endOperand(scanner);
  return { kind: 'if', condition: expression };
};

const options: DirectiveParser = (scanner, name) => {
  requireOperand(scanner, name, 'an option');
  return { kind: 'options', options: parseOptions(scanner) };
};

/** AS11 ignores all that follows END, so only a lone symbol or number names the start. */
const end: DirectiveParser = (scanner) => {
  scanner.skipBlanks();
  const isLone = scanner.sees(/(?:\$[\da-f]+|\d+)\s*(?:$|[;*])/iy);
  return { kind: 'end', start: isLone ? parseNumber(scanner) : scanner.symbol() };
};

export const DIRECTIVES: Readonly<Record<DirectiveName, DirectiveParser>> = {
  origin: (scanner, name) => ({ kind: 'origin', address: soleExpression(scanner, name) }),
  section(scanner, name) {
    endWithoutOperand(scanner, name);
    return { kind: 'section', name };
  },
  equate,
  bytes: list('byte'),
  words: list('word'),
  text,
  terminatedText,
  reserveBytes: (scanner, name) => ({
    kind: 'reserve',
    count: soleExpression(scanner, name),
    unit: 1,
  }),
  reserveWords: (scanner, name) => ({
    kind: 'reserve',
    count: soleExpression(scanner, name),
    unit: 2,
  }),
  zeros: (scanner, name) => ({
    kind: 'fill',
    value: impliedZero(scanner),
    count: soleExpression(scanner, name),
  }),
  fill,
  include,
  if: condition,
  ifDefined: (scanner, name) => ({
    kind: 'if-defined',
    name: soleSymbol(scanner, name),
    wanted: true,
  }),
  ifUndefined: (scanner, name) => ({
    kind: 'if-defined',
    name: soleSymbol(scanner, name),
    wanted: false,
  }),
  elseIf: condition,
  else(scanner) {
    if (scanner.match(/\s+(?=if\s)/iy))
      throw scanner.expected('nothing after ELSE', 'write ELSEIF');
    return undefined;
  },
  endIf: () => undefined,
  options,
  page: () => ({ kind: 'page' }),
  end,
  ignored: () => undefined,
};
