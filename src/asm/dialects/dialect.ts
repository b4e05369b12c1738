// A dialect is a record of choices. The engine never asks which one it has.
import type { Operator } from '../operators.js';
import type { DirectiveName } from '../syntax.js';

export interface NumberForm {
  /** Matches the whole of a number, with its digits as the first group. */
  readonly pattern: RegExp;
  readonly radix: number;
  /** A warning, where other assemblers read the form differently. */
  readonly doubt?: string;
}

export interface Dialect {
  readonly name: string;
  /** These begin a comment wherever they stand outside a string. */
  readonly commentMarkers: readonly string[];
  /** These begin a comment where an operation could stand. */
  readonly lineCommentMarkers: readonly string[];
  /** The first that matches wins. */
  readonly numbers: readonly NumberForm[];
  /** Higher binds tighter, and equals go from left to right. */
  readonly precedence: Readonly<Record<Operator, number>>;
  /** By upper-case spelling. */
  readonly directives: ReadonlyMap<string, DirectiveName>;
  /** The spellings that may stand in column 1, which otherwise holds a label. */
  readonly unindented: ReadonlySet<string>;
}
