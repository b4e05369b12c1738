// What S-records and Intel HEX share: lines of hexadecimal bytes that end in a checksum.
import { SourceError, diagnosticAt, type Diagnostic } from '../text/diagnostic.js';
import { hex, hexAddress } from '../text/hex.js';
import { splitLines, wholeLine, type SourceLine, type Span } from '../text/source.js';
import { counted, quote } from '../text/words.js';
import { ADDRESS_SPACE, ImageBuilder, type Block, type Image } from './image.js';

const MAX_ERRORS = 20;

export interface ReadResult {
  /** Incomplete if `diagnostics` holds an error. */
  readonly image: Image;
  readonly diagnostics: readonly Diagnostic[];
}

/** One line of a file. `bytes` are all that follow the line's lead-in, checksum included. */
export interface HexRecord {
  readonly leadIn: string;
  readonly bytes: Uint8Array;
  readonly span: Span;
}

export interface RecordFormat {
  /** With its article, for messages. */
  readonly name: string;
  /** Matches the blanks and characters before the first byte. */
  readonly leadIn: RegExp;
  /** How many of a record's bytes its count leaves out. */
  readonly uncounted: number;
  checksum(bytes: Iterable<number>): number;
}

/** What a format's reader fills in. */
export class Loading {
  readonly builder = new ImageBuilder();
  start: number | undefined;
  ended = false;

  place(address: number, data: Uint8Array, span: Span): void {
    if (data.length > 0) checkAddress(address + data.length - 1, span);
    data.forEach((byte, index) => {
      const earlier = this.builder.get(address + index) ?? byte;
      if (earlier !== byte) {
        const values = `$${hex(byte)}, but an earlier one gave it $${hex(earlier)}`;
        throw new SourceError(span, `this record gives ${hexAddress(address + index)} ${values}`);
      }
      this.builder.set(address + index, byte);
    });
  }

  /** Most tools write zero to mean "none". */
  nameStart(address: number, span: Span): void {
    checkAddress(address, span);
    if (address !== 0) this.start = address;
  }
}

function checkAddress(address: number, span: Span): void {
  if (address < ADDRESS_SPACE) return;
  throw new SourceError(span, `this record reaches ${hexAddress(address)}, which is past $FFFF`);
}

export function sum(bytes: Iterable<number>): number {
  let total = 0;
  for (const byte of bytes) total += byte;
  return total;
}

export function bigEndian(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

function parseRecord(line: SourceLine, format: RecordFormat): HexRecord {
  const leadIn = format.leadIn.exec(line.text)?.[0];
  if (leadIn === undefined) throw new SourceError(wholeLine(line), `this is not ${format.name}`);
  const digits = line.text.slice(leadIn.length).trimEnd();
  const spanOf = (from: number, length: number): Span => {
    const start = leadIn.length + from;
    return { line, start, end: start + length };
  };

  const wrong = /[^0-9a-f]/i.exec(digits);
  if (wrong) {
    throw new SourceError(spanOf(wrong.index, 1), `${quote(wrong[0])} is not a hexadecimal digit`);
  }
  const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const expected = 2 * ((bytes[0] ?? 0) + format.uncounted);
  if (digits.length !== expected) {
    const found = counted(digits.length, 'digit');
    throw new SourceError(spanOf(0, 2), `the record has ${found}, but its count means ${expected}`);
  }
  const checksum = hex(format.checksum(bytes.subarray(0, -1)));
  if (digits.slice(-2).toUpperCase() !== checksum) {
    const message = `bad checksum: the record's bytes give ${checksum}`;
    throw new SourceError(spanOf(digits.length - 2, 2), message);
  }
  return { leadIn: leadIn.trim(), bytes, span: wholeLine(line) };
}

export function readRecords(
  file: string,
  text: string,
  format: RecordFormat,
  apply: (record: HexRecord, loading: Loading) => void,
): ReadResult {
  const loading = new Loading();
  const diagnostics: Diagnostic[] = [];
  const lines = splitLines(file, text).filter((line) => line.text.trim() !== '');
  for (const line of lines) {
    try {
      apply(parseRecord(line, format), loading);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      if (diagnostics.push(error.diagnostic) === MAX_ERRORS) break;
    }
  }
  const last = lines.at(-1);
  if (last && !loading.ended && diagnostics.length === 0) {
    const message = 'the file has no end record, so it may have been cut short';
    diagnostics.push(diagnosticAt('warning', wholeLine(last), message));
  }
  return { image: { blocks: loading.builder.blocks(), start: loading.start }, diagnostics };
}

/** The image in pieces of at most `size` bytes. */
export function* chunks({ blocks }: Image, size: number): Generator<Block> {
  for (const { address, bytes } of blocks) {
    for (let offset = 0; offset < bytes.length; offset += size) {
      yield { address: address + offset, bytes: bytes.subarray(offset, offset + size) };
    }
  }
}
