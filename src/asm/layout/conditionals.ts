// IF, ELSE and ENDIF.
import { SourceError } from '../../text/diagnostic.js';
import { placeOf, type Span } from '../../text/source.js';
import type { Log } from '../log.js';

interface OpenIf {
  readonly span: Span;
  readonly row: number;
  active: boolean;
  /** A branch has been taken, or none may be. */
  settled: boolean;
  inElse: boolean;
}

export class Conditionals {
  private readonly open: OpenIf[] = [];

  constructor(private readonly log: Log) {}

  get active(): boolean {
    return this.open.at(-1)?.active ?? true;
  }

  /** `holds` is undefined if no branch is to be assembled. */
  begin(span: Span, holds: boolean | undefined): void {
    const active = holds === true;
    this.open.push({ span, row: this.log.row, active, settled: holds !== false, inElse: false });
  }

  /** For ELSEIF, and without `test` for ELSE. The test is made only if the branch could be taken. */
  otherwise(span: Span, test?: () => boolean | undefined): void {
    const innermost = this.open.at(-1);
    if (!innermost) throw new SourceError(span, 'this ELSE has no IF');
    if (innermost.inElse) {
      throw new SourceError(span, `the IF at ${placeOf(innermost.span)} already has an ELSE`);
    }
    const holds = innermost.settled ? undefined : !test || test();
    innermost.active = holds === true;
    innermost.settled = holds !== false;
    innermost.inElse = !test;
  }

  /** Whether a line that begins another branch counts as assembled, so that its faults are reported. */
  get considersBranch(): boolean {
    return this.open.at(-1)?.settled !== true;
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
