// Errors and warnings, as plain data.
import { physicalSpan, type Span } from './source.js';
import { alternatives, quote } from './words.js';

export type Severity = 'error' | 'warning';

export interface Diagnostic {
  readonly severity: Severity;
  readonly message: string;
  readonly hint?: string;
  readonly file: string;
  /** Line and column count from 1. */
  readonly line: number;
  readonly column: number;
  /** How many characters are at fault. */
  readonly length: number;
  /** The text of that line. */
  readonly source: string;
}

export function diagnosticAt(
  severity: Severity,
  span: Span,
  message: string,
  hint?: string,
): Diagnostic {
  const { line, start, end } = physicalSpan(span);
  return {
    severity,
    message,
    ...(hint === undefined ? {} : { hint }),
    file: line.file,
    line: line.number,
    column: start + 1,
    length: Math.max(end - start, 1),
    source: line.text,
  };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** A mistake in what the user gave us, as opposed to a bug. Its message is complete. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** For arguments from plain JavaScript, which no type has checked. Undefined passes. */
export function requireChoice(
  what: string,
  value: string | undefined,
  choices: readonly string[],
): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError(`there is no ${what} ${quote(value)}`, `choose ${alternatives(choices)}`);
}

/** A mistake at a known place. Throwing one abandons the line, not the file. */
export class SourceError extends InputError {
  constructor(
    readonly span: Span,
    message: string,
    hint?: string,
  ) {
    super(message, hint);
  }

  get diagnostic(): Diagnostic {
    return diagnosticAt('error', this.span, this.message, this.hint);
  }
}
