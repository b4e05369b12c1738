// The listing, symbol table and cross reference, laid out as AS11 prints them.
import type { Diagnostic } from '../../text/diagnostic.js';
import { hex, hexBytes } from '../../text/hex.js';
import type { Row } from '../layout/rows.js';
import type { SymbolEntry } from '../layout/symbols.js';
import type { LogEntry } from '../log.js';
import type { ListingOptions } from '../syntax.js';

const MAX_LISTED_BYTES = 64;
const BYTES_PER_LINE = 6;
const SOURCE_COLUMN = 29;
const REFERENCES_PER_LINE = 10;
const FORM_FEED = '\f';

export interface Listed {
  readonly rows: readonly Row[];
  /** What the rows emit. */
  readonly output: Uint8Array;
  readonly symbols: readonly SymbolEntry[];
  readonly messages: readonly LogEntry[];
  readonly fileCount: number;
}

function lineNumber(number: number): string {
  return String(number).padStart(4, '0');
}

function address(value: number): string {
  return hex(value & 0xffff, 4).toLowerCase();
}

function rowLines(row: Row, output: Uint8Array, showCycles: boolean): string[] {
  const { line } = row;
  const [first, ...continued] = line.pieces?.map((piece) => piece.line.text) ?? [line.text];
  const { offset = output.length, size } = row;
  const listed = output.subarray(offset, offset + Math.min(size, MAX_LISTED_BYTES));
  const bytes = hexBytes(listed, ' ').toLowerCase();
  const [head = '', ...rest] =
    bytes.match(new RegExp(`(\\w\\w ?){1,${BYTES_PER_LINE}}`, 'g')) ?? [];

  const cycles = row.instruction?.cycles;
  const cyclesColumn = cycles ? `[${String(cycles).padStart(2)} ]` : '';
  const lead = (number: number, code: string, note: string): string =>
    `${lineNumber(number)} ${code}`.padEnd(SOURCE_COLUMN) + (showCycles ? note.padEnd(6) : '');
  const code = row.shown === undefined ? '' : `${address(row.shown)} ${head}`;
  return [
    lead(row.number, code, cyclesColumn) + (first ?? ''),
    ...continued.map((text, index) => lead(row.number + index + 1, '', '') + text),
    ...rest.map((more) => `     ${more.trimEnd()}`),
  ];
}

/** `12: Warning --- message`, with the file's name in front if there are several. */
function messageLine({ file, line, severity, message }: Diagnostic, fileCount: number): string {
  const place = fileCount > 1 ? `${file},${line}` : String(line);
  const sentence = message.charAt(0).toUpperCase() + message.slice(1);
  return `${place}: ${severity === 'warning' ? 'Warning --- ' : ''}${sentence}`;
}

function symbolLine({ name, value = 0 }: SymbolEntry): string {
  return `${name.padEnd(10)} ${address(value)}`;
}

function referenceLines(symbol: SymbolEntry): string {
  const numbers = [symbol.row, ...(symbol.uses ?? []).toSorted((a, b) => a - b)].map(
    (row, index) => {
      const wraps = index > 0 && index % REFERENCES_PER_LINE === 0;
      return `${wraps ? '\n'.padEnd(23) : ''}${lineNumber(row)} `;
    },
  );
  return `${symbolLine(symbol)} *${numbers.join('')}`;
}

function table(symbols: readonly SymbolEntry[], format: (symbol: SymbolEntry) => string): string {
  const sorted = symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return FORM_FEED + sorted.map((symbol) => `${format(symbol)}\n`).join('');
}

/** The source's own OPT lines change `initial` from where they stand. */
export function formatListing(listed: Listed, initial: ListingOptions): string {
  const { rows, output, symbols, messages, fileCount } = listed;
  const lines: string[] = [];
  let options = initial;
  let page = 1;
  let pageStart = 0;
  let nextMessage = 0;
  const addMessagesUpTo = (row: number): void => {
    for (; nextMessage < messages.length && messages[nextMessage]!.row <= row; nextMessage++) {
      lines.push(messageLine(messages[nextMessage]!.diagnostic, fileCount));
    }
  };

  for (const row of rows) {
    const action = row.active ? row.statement?.action : undefined;
    if (action?.kind === 'options') options = { ...options, ...action.options };
    addMessagesUpTo(row.number);
    if (!options.source || row.number === 0) continue;
    if (action?.kind === 'page' || lines.length - pageStart >= (options.pageLength ?? Infinity)) {
      const title = row.line.file.padEnd(10) + ' '.repeat(35);
      pageStart = lines.push(`${FORM_FEED}${title}page ${String(++page).padStart(3)}`);
    }
    if (action?.kind !== 'page') lines.push(...rowLines(row, output, options.cycles ?? false));
  }
  addMessagesUpTo(Infinity);

  return (
    lines.map((line) => `${line}\n`).join('') +
    (options.symbols ? table(symbols, symbolLine) : '') +
    (options.crossReference ? table(symbols, referenceLines) : '')
  );
}
