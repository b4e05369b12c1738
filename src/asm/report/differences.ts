// Warns where another dialect that fits the source would give other bytes.
import { hexBytes } from '../../text/hex.js';
import { placeOf, trimmedLine } from '../../text/source.js';
import { counted } from '../../text/words.js';
import type { Attempt } from '../attempt.js';
import type { Row } from '../layout/rows.js';

const MOST_SHOWN_BYTES = 8;
const MOST_WARNINGS = 5;

/** The bytes of each row, by its place, and by its turn there if that is assembled several times. */
function bytesByPlace({ rows, emitter }: Attempt): Map<string, [Row, Uint8Array]> {
  const turns = new Map<string, number>();
  return new Map(
    rows
      .filter(({ number, size }) => number > 0 && size > 0)
      .map((row) => {
        const place = placeOf(row);
        turns.set(place, (turns.get(place) ?? 0) + 1);
        const { offset = emitter.output.length, size } = row;
        return [
          `${place} ${turns.get(place)}`,
          [row, emitter.output.subarray(offset, offset + size)],
        ];
      }),
  );
}

function shown(bytes: Uint8Array): string {
  if (bytes.length === 0) return 'no bytes';
  return bytes.length > MOST_SHOWN_BYTES ? counted(bytes.length, 'byte') : hexBytes(bytes, ' ');
}

export function reportDifferences(chosen: Attempt, others: readonly Attempt[]): void {
  const { log, dialect } = chosen;
  const rivals = others.filter((other) => other !== chosen && other.log.errorCount === 0);
  if (log.errorCount > 0 || rivals.length === 0) return;
  const ours = [...bytesByPlace(chosen)];
  const told = new Set(log.sorted().map(({ row }) => row));

  for (const rival of rivals) {
    const theirs = bytesByPlace(rival);
    const pairs = ours.map(([place, [row, own]]) => ({
      row,
      own,
      other: theirs.get(place)?.[1] ?? new Uint8Array(),
    }));
    // Where sizes differ, all later addresses do, and those lines would hide the cause.
    const resized = pairs.filter(({ own, other }) => own.length !== other.length);
    const differing =
      resized.length > 0
        ? resized
        : pairs.filter(({ own, other }) => own.some((byte, index) => byte !== other[index]));
    const more = differing.length - MOST_WARNINGS;
    differing.slice(0, MOST_WARNINGS).forEach(({ row, own, other }, index) => {
      if (told.has(row.number)) return;
      told.add((log.row = row.number));
      const rest =
        index === MOST_WARNINGS - 1 && more > 0
          ? `; they differ in ${counted(more, 'more line')}`
          : '';
      const message = `this line gives ${shown(own)} as ${dialect.name}, but would give ${shown(other)} as ${rival.dialect.name}${rest}`;
      log.warn(
        trimmedLine(row.line),
        message,
        `say which it is with --dialect, or with a comment: ; hc11: dialect=${dialect.name}`,
      );
    });
  }
}
