// Collects diagnostics from all phases, and gives them back in the order of the source.
import { SourceError, diagnosticAt, type Diagnostic } from '../text/diagnostic.js';
import type { Span } from '../text/source.js';
import { grouped } from '../text/words.js';
import { FatalError, LIMITS } from './limits.js';

export interface LogEntry {
  /** The number of the listing's line. */
  readonly row: number;
  readonly diagnostic: Diagnostic;
}

export class Log {
  /** The row that the current phase is working on. */
  row = 0;
  errorCount = 0;
  private warningCount = 0;
  private readonly entries: LogEntry[] = [];

  error(span: Span, message: string, hint?: string): void {
    if (++this.errorCount > LIMITS.errors) {
      throw new FatalError(span, `giving up after ${grouped(LIMITS.errors)} errors`);
    }
    this.add(diagnosticAt('error', span, message, hint));
  }

  warn(span: Span, message: string, hint?: string): void {
    if (++this.warningCount <= LIMITS.warnings) {
      this.add(diagnosticAt('warning', span, message, hint));
    } else if (this.warningCount === LIMITS.warnings + 1) {
      const notice = `only ${grouped(LIMITS.warnings)} warnings are shown, and there are more`;
      this.add(diagnosticAt('warning', span, notice));
    }
  }

  /** Records an error that abandoned a line, and passes on anything else that was thrown. */
  recover(thrown: unknown): void {
    if (!(thrown instanceof SourceError) || thrown instanceof FatalError) throw thrown;
    this.error(thrown.span, thrown.message, thrown.hint);
  }

  fatal(error: FatalError): void {
    this.errorCount++;
    this.row = Infinity;
    this.add(error.diagnostic);
  }

  sorted(): LogEntry[] {
    return this.entries.toSorted((a, b) => a.row - b.row);
  }

  private add(diagnostic: Diagnostic): void {
    this.entries.push({ row: this.row, diagnostic });
  }
}
