// Reading and writing an image in any of its file formats.
import { decodeText, looksBinary } from '../text/decode.js';
import { InputError, requireChoice } from '../text/diagnostic.js';
import { hexAddress } from '../text/hex.js';
import { counted, quote } from '../text/words.js';
import { ADDRESS_SPACE, rangesOf, type Image } from './image.js';
import { intelHexLines, readIntelHex } from './intel-hex.js';
import type { ReadResult } from './records.js';
import { readSRecords, sRecordLines } from './s-records.js';

const FORMATS = ['s-records', 'intel-hex', 'binary'] as const;
export type ImageFormat = (typeof FORMATS)[number];

/** What an EPROM holds where nothing was programmed. */
const ERASED = 0xff;
const LINES_TO_JUDGE_BY = 5;

/** Undefined for text that is not an image. */
export function detectFormat(content: string | Uint8Array): ImageFormat | undefined {
  const text = decodeText(content.slice(0, 4096));
  const lines = text.match(/[^\r\n\0\ufeff]+/g)?.filter((line) => line.trim() !== '') ?? [];
  // One damaged record must not turn the file into source, so several lines get a say.
  const has = (record: RegExp): boolean =>
    lines.slice(0, LINES_TO_JUDGE_BY).some((line) => record.test(line));
  if (has(/^\s*S\d[\dA-F]{6}[\dA-Z]{2,}\s*$/i)) return 's-records';
  if (has(/^\s*:[\dA-F]{6}[\dA-Z]{4,}\s*$/i)) return 'intel-hex';
  return looksBinary(text) ? 'binary' : undefined;
}

export interface ReadImageOptions {
  /** The file's name, for diagnostics. */
  readonly name?: string;
  /** Reads the content as raw bytes that begin at this address. */
  readonly base?: number;
}

/** Whether a file of that format says where its bytes go. */
export function hasAddresses(format: ImageFormat | undefined): boolean {
  return format === 's-records' || format === 'intel-hex';
}

function readBinary(name: string, content: string | Uint8Array, address: number): ReadResult {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  if (!Number.isInteger(address) || address < 0) throw new InputError('base must be an address');
  if (address + bytes.length > ADDRESS_SPACE) {
    const size = counted(bytes.length, 'byte');
    throw new InputError(`${quote(name)} has ${size}: from ${hexAddress(address)} they pass $FFFF`);
  }
  const blocks = bytes.length > 0 ? [{ address, bytes: Uint8Array.from(bytes) }] : [];
  return { image: { blocks }, diagnostics: [] };
}

/**
 * Tells S-records from Intel HEX by the content; bad records come back as diagnostics.
 * Throws an `InputError` for raw bytes that do not fit above `base`.
 */
export function readImage(
  content: string | Uint8Array,
  { name = 'image', base }: ReadImageOptions = {},
): ReadResult {
  if (base !== undefined) return readBinary(name, content, base);
  const read = detectFormat(content) === 'intel-hex' ? readIntelHex : readSRecords;
  return read(name, decodeText(content));
}

function binaryOf(image: Image, filler: number): Uint8Array {
  const ranges = rangesOf(image);
  const first = ranges[0]?.first ?? 0;
  const last = ranges.at(-1)?.last ?? -1;
  const output = new Uint8Array(last + 1 - first).fill(filler);
  for (const { address, bytes } of image.blocks) output.set(bytes, address - first);
  return output;
}

export interface ImageStyle {
  readonly crlf?: boolean;
  /** Of S-records. 32 by default. */
  readonly bytesPerRecord?: number;
  /** For the gaps of a binary. $FF by default. */
  readonly filler?: number;
}

/** A binary runs from the lowest address to the highest. */
export function writeImage(
  image: Image,
  format: ImageFormat,
  { crlf = false, bytesPerRecord, filler = ERASED }: ImageStyle = {},
): Uint8Array {
  requireChoice('format', format, FORMATS);
  if (format === 'binary') return binaryOf(image, filler);
  const lines = format === 's-records' ? sRecordLines(image, bytesPerRecord) : intelHexLines(image);
  return new TextEncoder().encode(lines.map((line) => line + (crlf ? '\r\n' : '\n')).join(''));
}
