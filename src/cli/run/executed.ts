// `--executed`: what a run adds to the disassembler's control file.
import { recordExecuted } from '../../debug/executed.js';
import { withExecuted } from '../../disasm/control/editing.js';
import { byteAt, type Image } from '../../image/image.js';
import type { Machine } from '../../sim/machine.js';
import { decodeText } from '../../text/decode.js';
import { disk } from '../disk.js';

/** Gives a function for the file's new text. A file that is no control file is refused now, before the run. */
export function collectExecuted(machine: Machine, image: Image, path: string): () => string {
  const textWith = (addresses: number[]): string =>
    withExecuted(path, decodeText(disk.read(path) ?? ''), addresses);
  textWith([]);
  const executed = recordExecuted(machine);
  return () => textWith([...executed].filter((address) => byteAt(image, address) !== undefined));
}
