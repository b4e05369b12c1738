// Motorola S-records.
import { InputError, SourceError } from '../text/diagnostic.js';
import { hexBytes } from '../text/hex.js';
import { counted } from '../text/words.js';
import type { Image } from './image.js';
import {
  bigEndian,
  chunks,
  readRecords,
  sum,
  type ReadResult,
  type RecordFormat,
} from './records.js';

/** As AS11 writes them. */
const BYTES_PER_RECORD = 32;

const MOST_BYTES = 252;

const FORMAT: RecordFormat = {
  name: 'an S-record',
  leadIn: /^\s*S\d/i,
  uncounted: 1,
  checksum: (bytes) => ~sum(bytes) & 0xff,
};

const TYPES: Record<string, [role: 'header' | 'data' | 'count' | 'end', addressBytes: number]> = {
  S0: ['header', 2],
  S1: ['data', 2],
  S2: ['data', 3],
  S3: ['data', 4],
  S5: ['count', 2],
  S6: ['count', 3],
  S7: ['end', 4],
  S8: ['end', 3],
  S9: ['end', 2],
};

export function readSRecords(file: string, text: string): ReadResult {
  let dataRecords = 0;
  return readRecords(file, text, FORMAT, ({ leadIn, bytes, span }, loading) => {
    const type = TYPES[leadIn.toUpperCase()];
    if (!type) throw new SourceError(span, `there is no record type ${leadIn}`);
    const [role, addressBytes] = type;
    if (bytes.length < addressBytes + 2) {
      throw new SourceError(span, 'the record is too short to hold its address');
    }
    const address = bigEndian(bytes.subarray(1, 1 + addressBytes));

    if (role === 'data') {
      loading.place(address, bytes.subarray(1 + addressBytes, -1), span);
      dataRecords++;
    } else if (role === 'count' && address !== dataRecords) {
      const found = counted(dataRecords, 'good data record');
      throw new SourceError(span, `this record counts ${address}, but follows ${found}`);
    } else if (role === 'end') {
      loading.nameStart(address, span);
      dataRecords = 0;
    }
    loading.ended = role === 'end' || role === 'count';
  });
}

function record(type: string, address: number, data: Iterable<number> = []): string {
  const content = [address >> 8, address & 0xff, ...data];
  const bytes = [content.length + 1, ...content];
  return type + hexBytes([...bytes, FORMAT.checksum(bytes)]);
}

export function sRecordLines(image: Image, size = BYTES_PER_RECORD): string[] {
  if (!Number.isInteger(size) || size < 1 || size > MOST_BYTES)
    throw new InputError(`a record holds 1 to ${MOST_BYTES} bytes`);
  const data = [...chunks(image, size)];
  return [
    ...data.map(({ address, bytes }) => record('S1', address, bytes)),
    record('S9', image.start ?? 0),
  ];
}
