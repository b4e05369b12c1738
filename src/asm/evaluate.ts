// The value of an expression.
import { textOf } from '../text/source.js';
import { quote } from '../text/words.js';
import type { Log } from './log.js';
import { LARGEST_VALUE, OPERATORS, type Operator } from './operators.js';
import type { Chain, Expression, SymbolName } from './syntax.js';

export interface Scope {
  readonly precedence: Readonly<Record<Operator, number>>;
  valueOf(symbol: SymbolName): number | undefined;
  /** Left out while a value is only being tried, so that each fault is reported once. */
  readonly log?: Log;
}

/** Undefined if a symbol has no value or the arithmetic fails. `location` is the value of `*`. */
export function evaluate(
  expression: Expression,
  location: number,
  scope: Scope,
): number | undefined {
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'symbol':
      return scope.valueOf(expression);
    case 'location':
      return location;
    case 'chain':
      return evaluateChain(expression, location, scope);
    default: {
      const value = evaluate(expression.operand, location, scope);
      if (value === undefined) return undefined;
      if (expression.kind === 'negate') return 0 - value;
      return expression.kind === 'complement' ? -1 - value : value;
    }
  }
}

function evaluateChain(chain: Chain, location: number, scope: Scope): number | undefined {
  const values = chain.operands.map((operand) => evaluate(operand, location, scope));
  if (!values.every((value) => value !== undefined)) return undefined;

  const result = combine(values, chain.operators, (operator) => scope.precedence[operator]);
  if (typeof result === 'string') {
    scope.log?.error(chain, result);
    return undefined;
  }
  if (scope.log && chain.operators.length > 1) {
    const inC = combine(values, chain.operators, (operator) => OPERATORS[operator].inC);
    if (inC !== result) {
      const other = typeof inC === 'number' ? `give ${inC}` : 'fail';
      const text = quote(textOf(chain));
      scope.log.warn(
        chain,
        `${text} is ${result}, from left to right; C's precedence would ${other}`,
        'add parentheses to say which you mean',
      );
    }
  }
  return result;
}

/** The result, or what is wrong. */
function combine(
  values: readonly number[],
  operators: readonly Operator[],
  precedenceOf: (operator: Operator) => number,
): number | string {
  let next = 0;
  const climb = (lowest: number): number | string => {
    let left = values[next]!;
    while (next < operators.length && precedenceOf(operators[next]!) >= lowest) {
      const operator = operators[next++]!;
      const right = climb(precedenceOf(operator) + 1);
      if (typeof right === 'string') return right;
      if (right === 0 && (operator === '/' || operator === '%')) return 'division by zero';
      // Adding zero turns a negative zero into a plain one.
      left = OPERATORS[operator].apply(left, right) + 0;
      if (!(Math.abs(left) <= LARGEST_VALUE)) return 'the value does not fit in 32 bits';
    }
    return left;
  };
  return climb(0);
}
