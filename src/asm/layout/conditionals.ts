// IF, ELSE and ENDIF.
import { SourceError } from '../../text/diagnostic.js';
import { placeOf, type Span } from '../../text/source.js';
import type { Log } from '../log.js';

interface OpenIf {
  readonly span: Span;
  readonly row: number;
  /** Undefined if neither branch is assembled. */
  readonly holds: boolean | undefined;
  inElse: boolean;
}

export class Conditionals {
  private readonly open: OpenIf[] = [];

  constructor(private readonly log: Log) {}

  get active(): boolean {
    const innermost = this.open.at(-1);
    return innermost === undefined || innermost.holds === !innermost.inElse;
  }

  begin(span: Span, holds: boolean | undefined): void {
    this.open.push({ span, row: this.log.row, holds, inElse: false });
  }

  otherwise(span: Span): void {
    const innermost = this.open.at(-1);
    if (!innermost) throw new SourceError(span, 'this ELSE has no IF');
    if (innermost.inElse) {
      throw new SourceError(span, `the IF at ${placeOf(innermost.span)} already has an ELSE`);
    }
    innermost.inElse = true;
  }

  end(span: Span): void {
    if (!this.open.pop()) throw new SourceError(span, 'this ENDIF has no IF');
  }

  reportUnclosed(): void {
    for (const { span, row } of this.open.splice(0)) {
      this.log.row = row;
      this.log.error(span, 'this IF has no ENDIF');
    }
  }
}
