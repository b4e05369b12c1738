// Turns an expression with C's operators into a function that gives its present value.
import { InputError } from '../../text/diagnostic.js';
import { quote } from '../../text/words.js';
import { expressionError, tokenize, valueOfNumber, type Token } from './tokens.js';

/** Keeps the recursion shallow. */
const MAX_LENGTH = 500;

export type Value = () => number;

export interface Scope {
  /** Throws an `InputError` for a name that it does not know. */
  lookUp(name: string): Value;
  /** Left out where there is no memory to look at. */
  readonly peek?: (address: number) => number;
}

function nonZero(divisor: number): number {
  if (divisor === 0) throw new InputError('division by zero');
  return divisor;
}

type Operator = (left: Value, right: Value) => number | boolean;

/** The loosest first. */
const LEVELS: readonly Partial<Record<string, Operator>>[] = [
  { '||': (a, b) => a() !== 0 || b() !== 0 },
  { '&&': (a, b) => a() !== 0 && b() !== 0 },
  {
    '==': (a, b) => a() === b(),
    '=': (a, b) => a() === b(),
    '!=': (a, b) => a() !== b(),
    '<': (a, b) => a() < b(),
    '<=': (a, b) => a() <= b(),
    '>': (a, b) => a() > b(),
    '>=': (a, b) => a() >= b(),
  },
  // Unlike C's, these bind tighter than comparisons, so that `A & 1 == 0` means what it seems to.
  { '|': (a, b) => a() | b() },
  { '^': (a, b) => a() ^ b() },
  { '&': (a, b) => a() & b() },
  { '<<': (a, b) => a() << b(), '>>': (a, b) => a() >> b() },
  { '+': (a, b) => a() + b(), '-': (a, b) => a() - b() },
  {
    '*': (a, b) => a() * b(),
    '/': (a, b) => Math.trunc(a() / nonZero(b())),
    '%': (a, b) => a() % nonZero(b()),
  },
];

const UNARY: Partial<Record<string, (value: number) => number>> = {
  '-': (value) => 0 - value,
  '+': (value) => value,
  '~': (value) => ~value,
  '!': (value) => Number(value === 0),
};

class Parser {
  private readonly tokens: Token[];
  private index = 0;

  constructor(
    private readonly text: string,
    private readonly scope: Scope,
  ) {
    this.tokens = tokenize(text);
  }

  whole(): Value {
    const value = this.binary(0);
    if (this.next.kind !== 'end') throw this.error(`unexpected ${quote(this.next.text)}`);
    return value;
  }

  private get next(): Token {
    return this.tokens[this.index]!;
  }

  private error(problem: string, hint?: string): InputError {
    return expressionError(this.text, this.next.column, problem, hint);
  }

  private take(sign: string): boolean {
    const isThere = this.next.kind === 'sign' && this.next.text === sign;
    if (isThere) this.index++;
    return isThere;
  }

  private takeOperator<Meaning>(table: Partial<Record<string, Meaning>>): Meaning | undefined {
    const meaning = this.next.kind === 'sign' ? table[this.next.text] : undefined;
    if (meaning) this.index++;
    return meaning;
  }

  private binary(level: number): Value {
    const operators = LEVELS[level];
    if (!operators) return this.unary();
    let value = this.binary(level + 1);
    for (;;) {
      const operator = this.takeOperator(operators);
      if (!operator) return value;
      const [left, right] = [value, this.binary(level + 1)];
      value = () => Number(operator(left, right));
    }
  }

  private unary(): Value {
    const operator = this.takeOperator(UNARY);
    if (!operator) return this.primary();
    const operand = this.unary();
    return () => operator(operand());
  }

  private primary(): Value {
    if (this.take('(')) return this.enclosed(')');
    if (this.take('[')) return this.memory(1);
    const { kind, text } = this.next;
    if (kind === 'number') return this.number(text);
    if (kind !== 'name') throw this.error('expected a value');
    this.index++;
    if (/^(byte|word)$/i.test(text) && this.take('[')) return this.memory(/^w/i.test(text) ? 2 : 1);
    return this.scope.lookUp(text);
  }

  private number(text: string): Value {
    const value = valueOfNumber(text);
    if (value === undefined)
      throw this.error(`${quote(text)} is not a number`, 'hexadecimal begins with $ or 0x');
    this.index++;
    return () => value;
  }

  private enclosed(closing: string): Value {
    const value = this.binary(0);
    if (!this.take(closing)) throw this.error(`expected ${quote(closing)}`);
    return value;
  }

  private memory(size: number): Value {
    const { peek } = this.scope;
    if (!peek) throw this.error('memory cannot be read here');
    const address = this.enclosed(']');
    if (size === 1) return () => peek(address() & 0xffff);
    return () => {
      const at = address();
      return (peek(at & 0xffff) << 8) | peek((at + 1) & 0xffff);
    };
  }
}

/** Throws an `InputError` for bad syntax or an unknown name. The result throws on division by zero. */
export function compile(text: string, scope: Scope): Value {
  if (text.length > MAX_LENGTH)
    throw new InputError(`an expression can have at most ${MAX_LENGTH} characters`);
  return new Parser(text, scope).whole();
}
