// What parsing makes of a line. Nothing here depends on symbols or addresses.
import type { Forms } from '../isa/instruction.js';
import type { SourceError } from '../text/diagnostic.js';
import type { SourceLine, Span } from '../text/source.js';
import type { Operator } from './operators.js';

export interface SymbolName extends Span {
  readonly kind: 'symbol';
  readonly name: string;
}

/** Kept flat, so that it can be evaluated under any precedence and without deep recursion. */
export interface Chain extends Span {
  readonly kind: 'chain';
  readonly operands: readonly Expression[];
  readonly operators: readonly Operator[];
}

/** `narrow` and `wide` are the `<` and `>` that may stand before a whole operand. */
export interface Unary extends Span {
  readonly kind: 'negate' | 'complement' | 'group' | 'narrow' | 'wide';
  readonly operand: Expression;
}

export type Expression =
  | SymbolName
  | Chain
  | Unary
  | (Span & { readonly kind: 'number'; readonly value: number })
  | (Span & { readonly kind: 'location' });

export interface Operand {
  /** `memory` becomes direct or extended when the line is laid out. */
  readonly mode: 'inherent' | 'immediate' | 'memory' | 'indexedX' | 'indexedY' | 'relative';
  /** One for each of the instruction's fields. */
  readonly values: readonly Expression[];
}

/** The bytes of a string, or one value. */
export type DataItem = readonly number[] | Expression;

export function isBytes(item: DataItem): item is readonly number[] {
  return Array.isArray(item);
}

export interface ListingOptions {
  readonly source?: boolean;
  readonly cycles?: boolean;
  readonly symbols?: boolean;
  readonly crossReference?: boolean;
  /** Lines on a page. Without it, only PAGE begins a page. */
  readonly pageLength?: number;
}

export interface OutputOptions extends ListingOptions {
  readonly crlf?: boolean;
}

/** What a directive does, however a dialect spells it. */
export type DirectiveName =
  | 'origin'
  | 'section'
  | 'equate'
  | 'bytes'
  | 'words'
  | 'text'
  | 'terminatedText'
  | 'reserveBytes'
  | 'reserveWords'
  | 'zeros'
  | 'fill'
  | 'include'
  | 'if'
  | 'ifDefined'
  | 'ifUndefined'
  | 'elseIf'
  | 'else'
  | 'endIf'
  | 'options'
  | 'page'
  | 'end'
  | 'ignored';

export type Action =
  | (Operand & { readonly kind: 'instruction'; readonly forms: Forms })
  | { readonly kind: 'data'; readonly field: 'byte' | 'word'; readonly items: readonly DataItem[] }
  | { readonly kind: 'fill'; readonly value: Expression; readonly count: Expression }
  | { readonly kind: 'reserve'; readonly count: Expression; readonly unit: number }
  | { readonly kind: 'origin'; readonly address: Expression }
  | { readonly kind: 'section'; readonly name: string }
  | { readonly kind: 'equate'; readonly name: SymbolName; readonly value: Expression }
  | { readonly kind: 'include'; readonly path: string; readonly span: Span }
  | { readonly kind: 'if'; readonly condition: Expression }
  | { readonly kind: 'if-defined'; readonly name: SymbolName; readonly wanted: boolean }
  | { readonly kind: 'options'; readonly options: OutputOptions }
  | { readonly kind: 'page' }
  | { readonly kind: 'end'; readonly start?: Expression };

export type ActionOf<Kind extends Action['kind']> = Extract<Action, { kind: Kind }>;

/** A warning about a line that has two readings. */
export interface Doubt {
  readonly span: Span;
  readonly message: string;
  readonly hint?: string;
  /** The other reading is plausible only if the program defines this symbol. */
  readonly ifDefined?: string;
}

export interface Statement {
  readonly line: SourceLine;
  label?: SymbolName;
  /** The label stands alone, with no colon, and is spelt like an operation. */
  labelLooksLike?: 'instruction' | 'directive';
  operation?: Span;
  /** Known even if its operand is wrong. */
  directive?: DirectiveName;
  action?: Action;
  /** Where the label, operation and operand have ended. */
  end: number;
  doubts?: Doubt[];
  error?: SourceError;
}

/** All that an action uses, with the name that an IFDEF asks about. */
export function expressionsOf(action: Action): readonly Expression[] {
  switch (action.kind) {
    case 'instruction':
      return action.values;
    case 'data':
      return action.items.filter((item): item is Expression => !isBytes(item));
    case 'fill':
      return [action.value, action.count];
    case 'reserve':
      return [action.count];
    case 'origin':
      return [action.address];
    case 'equate':
      return [action.value];
    case 'if':
      return [action.condition];
    case 'if-defined':
      return [action.name];
    case 'end':
      return action.start ? [action.start] : [];
    default:
      return [];
  }
}

/** Its symbols, numbers and `*`. */
export function leavesOf(expression: Expression): Expression[] {
  if (expression.kind === 'chain') return expression.operands.flatMap(leavesOf);
  return 'operand' in expression ? leavesOf(expression.operand) : [expression];
}
