// Warnings about lines with two readings. Many depend on which symbols the program defines and uses.
import { hexAddress } from '../../text/hex.js';
import { placeOf, type Span } from '../../text/source.js';
import { quote } from '../../text/words.js';
import type { Row } from '../layout/rows.js';
import type { SymbolTable } from '../layout/symbols.js';
import type { Log } from '../log.js';
import { unindented } from '../parse/statement.js';

function doubtLabel(row: Row, symbols: SymbolTable, log: Log): void {
  const { label, labelLooksLike, action } = row.statement;
  if (!label || (labelLooksLike !== 'instruction' && action?.kind !== 'origin')) return;
  const [definedAt, ...uses] = symbols.exactly(label.name)?.rows ?? [];

  if (labelLooksLike && (uses.length === 0 || definedAt !== row.number)) {
    const { message, hint } = unindented(label);
    log.warn(label, `${message} and emits nothing`, hint);
  } else if (!labelLooksLike && uses.length > 0 && row.shown !== row.address) {
    log.warn(
      label,
      `${quote(label.name)} is ${hexAddress(row.address)}, the address before this ORG`,
      'put the label on the next line to give it the new address',
    );
  }
}

export function reportDoubts(rows: readonly Row[], symbols: SymbolTable, log: Log): void {
  let end: Span | undefined;
  for (const row of rows) {
    if (!row.active) continue;
    log.row = row.number;
    const { doubts, action, operation, line } = row.statement;
    for (const { span, message, hint, ifDefined } of doubts ?? []) {
      if (ifDefined === undefined || symbols.find(ifDefined)) log.warn(span, message, hint);
    }
    doubtLabel(row, symbols, log);

    if (action?.kind === 'end') end = operation;
    if (end && row.pieces && line.file === end.line.file && line.number > end.line.number) {
      const message = `this follows the END at ${placeOf(end)}, and is assembled as AS11 would`;
      log.warn(operation!, message, 'move END to the end of the file');
      end = undefined;
    }
  }
}
