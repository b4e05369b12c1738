import type { ProgramIndex } from './program-index.js';
import type { LineFacts } from './protocol.js';

/** The longest instruction. */
const MOST_BYTES = 5;

/** Lines count from 1. */
export function lineFacts(
  program: ProgramIndex,
  path: string,
  first: number,
  last: number,
): LineFacts[] {
  return program.linesOf(path).flatMap(({ row }) => {
    const { line, address, size, offset, instruction } = row;
    if (size === 0 || line.number < first || line.number > last) return [];
    const end = (offset ?? 0) + Math.min(size, MOST_BYTES);
    const bytes = offset === undefined ? [] : [...program.analysis.output.subarray(offset, end)];
    const cycles = Number.isNaN(instruction?.cycles) ? undefined : instruction?.cycles;
    return { line: line.number - 1, address, size, bytes, cycles };
  });
}
