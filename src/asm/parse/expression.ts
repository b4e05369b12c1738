// Expressions. An operand ends at its first blank, except inside parentheses and conditions.
import { SourceError } from '../../text/diagnostic.js';
import { LIMITS } from '../limits.js';
import { OPERATORS, isOperator, type Operator } from '../operators.js';
import type { Expression } from '../syntax.js';
import { isQuote, parseCharacter } from './characters.js';
import { parseNumber } from './numbers.js';
import type { Scanner } from './scanner.js';

interface Context {
  /** The result has 16 bits. */
  readonly wide: boolean;
  readonly spaced: boolean;
  readonly condition: boolean;
  readonly depth: number;
}

const NARROW: Context = { wide: false, spaced: false, condition: false, depth: 0 };
const WIDE: Context = { ...NARROW, wide: true };
const CONDITION: Context = { ...WIDE, spaced: true, condition: true };

const OPERATOR = /<<|>>|<>|&&|\|\||[<>=!]=|[-+*/%&|^<>=]/y;

export function parseCondition(scanner: Scanner): Expression {
  return parseChain(scanner, CONDITION);
}

/** An expression with an optional `<` or `>`. As in AS11, a `#` before it means nothing. */
export function parseValue(scanner: Scanner, wide: boolean): Expression {
  if (scanner.take('#')) scanner.skipBlanks();
  const { line, position: start } = scanner;
  const kind = scanner.take('<') ? 'narrow' : scanner.take('>') ? 'wide' : undefined;
  const operand = parseChain(scanner, wide ? WIDE : NARROW);
  return kind ? { kind, line, start, end: operand.end, operand } : operand;
}

function parseChain(scanner: Scanner, context: Context): Expression {
  const first = parseTerm(scanner, context);
  let operator = takeOperator(scanner, context);
  if (operator === undefined) return first;

  const operands = [first];
  const operators: Operator[] = [];
  while (operator !== undefined) {
    operators.push(operator);
    scanner.skipBlanks();
    operands.push(parseTerm(scanner, context));
    operator = takeOperator(scanner, context);
  }
  const { line, position: end } = scanner;
  // Arrays that have grown hold spare room, which a large program would keep for every line.
  const tight = { operands: operands.slice(), operators: operators.slice() };
  return { kind: 'chain', line, start: first.start, end, ...tight };
}

function takeOperator(scanner: Scanner, context: Context): Operator | undefined {
  const before = scanner.position;
  if (context.spaced) scanner.skipBlanks();
  const text = scanner.atFieldEnd() ? undefined : scanner.match(OPERATOR);
  if (text !== undefined && isOperator(text)) {
    if (context.condition || !OPERATORS[text].conditionOnly) return text;
  }
  scanner.position = before;
  return undefined;
}

function parseTerm(scanner: Scanner, context: Context): Expression {
  while (scanner.take('#') || scanner.take('+'));
  if (isQuote(scanner.peek())) return parseCharacter(scanner, context.wide);
  const simple = scanner.symbol() ?? parseNumber(scanner);
  if (simple) return simple;

  const { line, position: start } = scanner;
  if (scanner.take('*')) return { kind: 'location', line, start, end: start + 1 };
  if (context.depth === LIMITS.expressionDepth) {
    const message = `this expression is nested more than ${LIMITS.expressionDepth} deep`;
    throw new SourceError(scanner.spanFrom(start), message);
  }
  const inner = { ...context, depth: context.depth + 1 };
  if (scanner.take('(')) return parseGroup(scanner, start, inner);
  return parseUnary(scanner, inner);
}

function parseGroup(scanner: Scanner, start: number, context: Context): Expression {
  scanner.skipBlanks();
  const operand = parseChain(scanner, { ...context, spaced: true });
  scanner.skipBlanks();
  if (!scanner.take(')')) throw scanner.expected("')'");
  return { kind: 'group', line: scanner.line, start, end: scanner.position, operand };
}

function parseUnary(scanner: Scanner, context: Context): Expression {
  const { line, position: start } = scanner;
  const sign = scanner.match(/[-~!]/y);
  if (sign === undefined) throw scanner.expected('a number or a symbol');
  const operand = parseTerm(scanner, context);
  const span = { line, start, end: scanner.position };
  if (sign === '!' && context.condition) {
    const zero: Expression = { kind: 'number', ...span, value: 0 };
    return { kind: 'chain', ...span, operands: [operand, zero], operators: ['=='] };
  }
  if (sign === '!') scanner.doubt(span, "'!' is read as inverting every bit", 'write ~ for that');
  return { kind: sign === '-' ? 'negate' : 'complement', ...span, operand };
}
