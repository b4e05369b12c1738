// Puts an image into a machine's memory, and works out where it starts.
import { VECTORS } from '../chips/vectors.js';
import { byteAt, rangesOf, type Image } from '../image/image.js';
import { InputError } from '../text/diagnostic.js';
import { hexRange } from '../text/hex.js';
import type { Bus } from './bus.js';

const MONITOR_START = 0xe000;

/** Undefined if it is missing or still erased. */
function resetVectorOf(image: Image): number | undefined {
  const [high, low] = [byteAt(image, VECTORS.RESET), byteAt(image, VECTORS.RESET + 1)];
  if (high === undefined || low === undefined) return undefined;
  const vector = (high << 8) | low;
  return vector === 0xffff ? undefined : vector;
}

export function startOf(image: Image): number | undefined {
  return resetVectorOf(image) ?? image.start ?? image.firstInstruction ?? image.blocks[0]?.address;
}

export function defaultBoardFor(image: Image): { name: string; reason: string } {
  if (resetVectorOf(image) !== undefined) return { name: 'bare', reason: 'sets the reset vector' };
  return rangesOf(image).some(([, last]) => last >= MONITOR_START)
    ? { name: 'bare', reason: 'lies in $E000-$FFFF' }
    : { name: 'lab', reason: 'leaves $E000-$FFFF free' };
}

/** Changes nothing unless all of the image fits. */
export function loadImage(bus: Bus, image: Image, board: string): void {
  for (const [first, last] of rangesOf(image)) {
    for (let address = first; address <= last; address++) {
      if (bus.hasMemory(address)) continue;
      let end = address;
      while (end < last && !bus.hasMemory(end + 1)) end++;
      throw new InputError(
        `the program has bytes at ${hexRange(address, end)}, where board ${board} has no memory`,
        'move them with ORG, or use the board flat, which has RAM everywhere',
      );
    }
  }
  for (const { address, bytes } of image.blocks) {
    bytes.forEach((byte, index) => bus.poke(address + index, byte));
  }
}
