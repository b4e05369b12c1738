// How well the disassembler tells code from data, with a program's source as the truth:
// node bench/accuracy.js SOURCE[@FIRST]... Only the bytes from FIRST on are in the dump.
import fs from 'node:fs';
import { disk } from '../dist/cli/disk.js';
import { flattened } from '../dist/image/convert.js';
import { assemble, convertImage, disassemble, guessBase, readImage } from '../dist/index.js';

function percent(part, whole) {
  return `${((100 * part) / whole).toFixed(2)}% of ${whole}`;
}

function addressesOf(ranges) {
  return new Set(
    ranges.flatMap(({ first, last }) =>
      Array.from({ length: last + 1 - first }, (_, offset) => first + offset),
    ),
  );
}

for (const argument of process.argv.slice(2)) {
  const [path, first = '0'] = argument.split('@');
  const assembly = assemble([{ path, content: fs.readFileSync(path) }], { files: disk });
  const kept = convertImage(assembly.image, {
    range: { first: parseInt(first, 16), last: 0xffff },
  });
  const { bytes } = flattened(kept, assembly.imageStyle.filler ?? 0xff);
  const { image } = readImage(bytes, { base: guessBase(bytes).base });
  const found = addressesOf(disassemble(image).code);

  const emitted = addressesOf(
    kept.blocks.map(({ address, bytes: own }) => ({
      first: address,
      last: address + own.length - 1,
    })),
  );
  const instructions = addressesOf(
    assembly.placements
      .filter(({ kind }) => kind === 'instruction')
      .map(({ address, size }) => ({ first: address, last: address + size - 1 })),
  );
  const code = [...emitted].filter((address) => instructions.has(address));
  const data = [...emitted].filter((address) => !instructions.has(address));
  const share = (addresses) =>
    percent(addresses.filter((at) => found.has(at)).length, addresses.length);
  console.log(`${path}: code found ${share(code)}, data taken for code ${share(data)}`);
}
