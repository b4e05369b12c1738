// The value of an #if, whose macros have been expanded.
import { InputError } from '../text/diagnostic.js';
import { C_PRECEDENCE } from '../text/operators.js';
import { quote } from '../text/words.js';
import { isSpace, type Token } from './tokens.js';

const MOST_DEPTH = 100;
const BITS = 64;

export const BASIC_TYPES = ['char', 'short', 'int', 'long', 'float', 'double'];

export interface Surroundings {
  /** In the order of `BASIC_TYPES`. */
  readonly sizes: readonly number[];
  readonly pointerSizes: readonly number[];
  /** A name that is no macro counts as 0. */
  onUnknown(name: string): void;
}

type Binary = (left: bigint, right: bigint) => bigint | boolean;

const BINARY: Record<keyof typeof C_PRECEDENCE, Binary> = {
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '<<': (left, right) => left << (right % BigInt(BITS)),
  '>>': (left, right) => left >> (right % BigInt(BITS)),
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '&': (left, right) => left & right,
  '^': (left, right) => left ^ right,
  '|': (left, right) => left | right,
  '&&': (left, right) => left !== 0n && right !== 0n,
  '||': (left, right) => left !== 0n || right !== 0n,
};

const UNARY: Record<string, ((value: bigint) => bigint) | undefined> = {
  '+': (value) => value,
  '-': (value) => -value,
  '~': (value) => ~value,
  '!': (value) => BigInt(value === 0n),
};

const NUMBERS: [form: RegExp, prefix: string][] = [
  [/^(?:0x|\$)([\da-f]+)[ul]*$/i, '0x'],
  [/^0([0-7]+)[ul]*$/i, '0o'],
  [/^(0|[1-9]\d*)[ul]*$/i, ''],
];
const ESCAPES = 'abtnvfr';
const FIRST_ESCAPE = 7;

function characterValue(text: string): number | undefined {
  const [, plain, hex, octal, escaped = ''] =
    /^'(?:([^\\])|\\x([\da-f]+)|\\([0-7]+)|\\(.))'$/i.exec(text) ?? [];
  if (hex ?? octal) return parseInt((hex ?? octal)!, hex ? 16 : 8);
  if (escaped !== '' && ESCAPES.includes(escaped)) return FIRST_ESCAPE + ESCAPES.indexOf(escaped);
  return (plain ?? escaped).codePointAt(0);
}

function constantOf(text: string): bigint | undefined {
  for (const [form, prefix] of NUMBERS) {
    const digits = form.exec(text)?.[1];
    if (digits !== undefined) return BigInt(prefix + digits);
  }
  const code = characterValue(text);
  return code === undefined ? undefined : BigInt(code);
}

/** `counts` is false in the part that `&&`, `||` or `?:` leaves out. */
class Condition {
  private readonly ahead: Token[];
  private depth = 0;

  constructor(
    tokens: readonly Token[],
    private readonly surroundings: Surroundings,
  ) {
    this.ahead = tokens.filter((token) => !isSpace(token)).reverse();
  }

  whole(): bigint {
    const value = this.choice(true);
    if (this.ahead.length > 0) throw this.expected('the end of the condition');
    return value;
  }

  private choice(counts: boolean): bigint {
    const test = this.binary(0, counts);
    if (!this.take('?')) return test;
    const chosen = this.nested(() => this.choice(counts && test !== 0n));
    this.require(':');
    const other = this.nested(() => this.choice(counts && test === 0n));
    return test === 0n ? other : chosen;
  }

  private binary(lowest: number, counts: boolean): bigint {
    let left = this.nested(() => this.term(counts));
    for (;;) {
      const sign = (this.ahead.at(-1)?.text ?? '') as keyof typeof BINARY;
      if (!Object.hasOwn(BINARY, sign) || C_PRECEDENCE[sign] < lowest) return left;
      this.ahead.pop();
      const isSettled = sign === (left === 0n ? '&&' : '||');
      const right = this.binary(C_PRECEDENCE[sign] + 1, counts && !isSettled);
      const dividesByZero = right === 0n && (sign === '/' || sign === '%');
      if (dividesByZero && counts) throw new InputError('division by zero');
      left = dividesByZero ? 0n : BigInt.asIntN(BITS, BigInt(BINARY[sign](left, right)));
    }
  }

  private term(counts: boolean): bigint {
    if (this.take('sizeof')) return this.size();
    if (this.take('(')) {
      const value = this.choice(counts);
      this.require(')');
      return value;
    }
    const { kind, text = '' } = this.ahead.at(-1) ?? {};
    const unary = kind === 'sign' ? UNARY[text] : undefined;
    const constant = constantOf(text);
    if (!unary && constant === undefined && kind !== 'name') throw this.expected('a value');
    this.ahead.pop();
    if (unary) return unary(this.nested(() => this.term(counts)));
    if (constant === undefined && counts) this.surroundings.onUnknown(text);
    return constant ?? 0n;
  }

  private size(): bigint {
    this.require('(');
    const words: string[] = [];
    while (this.ahead.at(-1)?.kind === 'name') words.push(this.ahead.pop()!.text);
    const [type = 'int'] = words.filter((word) => !/^(un)?signed$/.test(word));
    const { sizes, pointerSizes } = this.surroundings;
    const isPointer = this.take('*') || this.takeFunctionPointer();
    const size = (isPointer ? pointerSizes : sizes)[BASIC_TYPES.indexOf(type)];
    if (words.length === 0 || size === undefined) throw new InputError('sizeof takes a basic type');
    this.require(')');
    return BigInt(size);
  }

  private takeFunctionPointer(): boolean {
    if (!this.take('(')) return false;
    for (const sign of '*)()') this.require(sign);
    return true;
  }

  private nested(parse: () => bigint): bigint {
    if (++this.depth > MOST_DEPTH)
      throw new InputError(`this condition is nested more than ${MOST_DEPTH} deep`);
    const value = parse();
    this.depth--;
    return value;
  }

  private take(text: string): boolean {
    return this.ahead.at(-1)?.text === text && this.ahead.pop() !== undefined;
  }

  private require(text: string): void {
    if (!this.take(text)) throw this.expected(quote(text));
  }

  private expected(what: string): InputError {
    const found = this.ahead.at(-1);
    return new InputError(`expected ${what}${found ? `, but found ${quote(found.text)}` : ''}`);
  }
}

/** Throws an `InputError`. */
export function holds(tokens: readonly Token[], surroundings: Surroundings): boolean {
  return new Condition(tokens, surroundings).whole() !== 0n;
}
