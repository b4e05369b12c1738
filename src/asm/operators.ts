// The binary operators. Values are exact integers, as wide as they need to be.

interface OperatorDefinition {
  /** How tightly C binds it, for warning where a dialect gives another result. */
  readonly inC: number;
  readonly apply: (left: number, right: number) => number;
  /** Other assemblers give these signs other meanings in operands, so only IF takes them. */
  readonly conditionOnly?: boolean;
}

/** JavaScript's own bitwise operators would make $80000000 negative. */
function bitwise(inC: number, apply: (left: bigint, right: bigint) => bigint): OperatorDefinition {
  return { inC, apply: (left, right) => Number(apply(BigInt(left), BigInt(right))) };
}

function test(inC: number, holds: (left: number, right: number) => boolean): OperatorDefinition {
  return { inC, apply: (left, right) => Number(holds(left, right)), conditionOnly: true };
}

const DEFINITIONS = {
  '*': { inC: 9, apply: (left, right) => left * right },
  '/': { inC: 9, apply: (left, right) => Math.trunc(left / right) },
  '%': { inC: 9, apply: (left, right) => left % right },
  '+': { inC: 8, apply: (left, right) => left + right },
  '-': { inC: 8, apply: (left, right) => left - right },
  '<<': { inC: 7, apply: (left, right) => Math.floor(left * 2 ** right) },
  '>>': { inC: 7, apply: (left, right) => Math.floor(left / 2 ** right) },
  '<': test(6, (left, right) => left < right),
  '<=': test(6, (left, right) => left <= right),
  '>': test(6, (left, right) => left > right),
  '>=': test(6, (left, right) => left >= right),
  '==': test(5, (left, right) => left === right),
  '=': test(5, (left, right) => left === right),
  '!=': test(5, (left, right) => left !== right),
  '<>': test(5, (left, right) => left !== right),
  '&': bitwise(4, (left, right) => left & right),
  '^': bitwise(3, (left, right) => left ^ right),
  '|': bitwise(2, (left, right) => left | right),
  '&&': test(1, (left, right) => left !== 0 && right !== 0),
  '||': test(0, (left, right) => left !== 0 || right !== 0),
} satisfies Record<string, OperatorDefinition>;

export type Operator = keyof typeof DEFINITIONS;
export const OPERATORS: Readonly<Record<Operator, OperatorDefinition>> = DEFINITIONS;

/** Numbers and results must fit 32 bits, signed or not. */
export const LARGEST_VALUE = 0xffffffff;

export function isOperator(text: string): text is Operator {
  return Object.hasOwn(OPERATORS, text);
}
