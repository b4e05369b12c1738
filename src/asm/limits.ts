// Bounds far above real use. Past one, assembly ends at once with a single clear error.
import { SourceError } from '../text/diagnostic.js';

export const LIMITS = {
  lineLength: 10_000,
  continuations: 100,
  /** Counting an included file each time. */
  lines: 2_000_000,
  characters: 64 * 2 ** 20,
  includeDepth: 64,
  includes: 10_000,
  /** The lines that macros and repeats give. */
  expandedLines: 500_000,
  expandedCharacters: 10_000_000,
  macroDepth: 256,
  /** The terms that the EQMs of one line stand for. */
  aliasTerms: 10_000,
  passes: 20,
  expressionDepth: 100,
  /** Emitted or reserved, counting those that overlap. */
  placedBytes: 16 * 2 ** 20,
  errors: 1000,
  warnings: 1000,
} as const;

/** An error after which going on would be slow or pointless. */
export class FatalError extends SourceError {}
