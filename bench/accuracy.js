// How well the disassembler tells code from data, with a program's source as the truth:
// node bench/accuracy.js SOURCE=DUMP... The disassembler sees only the raw dump.
import fs from 'node:fs';
import { disk } from '../dist/cli/disk.js';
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
  const [path, dump] = argument.split('=');
  const assembly = assemble([{ path, content: fs.readFileSync(path) }], { files: disk });
  const bytes = fs.readFileSync(dump);
  const { base } = guessBase(bytes);
  const { image } = readImage(bytes, { base });
  const kept = convertImage(assembly.image, {
    range: { first: base, last: base + bytes.length - 1 },
  });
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
  console.log(`${dump}: code found ${share(code)}, data taken for code ${share(data)}`);
}
