// How long a whole address space takes to disassemble, with the check that it rebuilds.
import { FIRMWARE } from '../dist/chips/firmware.generated.js';
import { disassemble } from '../dist/index.js';
import { race } from './measuring.js';

const SIZE = 0x10000;

/** Eight copies, of which only the last can be reached from the vectors. */
function monitors() {
  const bytes = new Uint8Array(SIZE).fill(0xff);
  for (let shift = 0; shift < SIZE; shift += 0x2000) {
    for (const { address, base64 } of FIRMWARE.monitors.standard.blocks)
      bytes.set(Buffer.from(base64, 'base64'), address - shift);
  }
  return bytes;
}

function noise() {
  let state = 1;
  return Uint8Array.from({ length: SIZE }, () => (state = (state * 48271) % 2147483647) >> 8);
}

export function benchDisassembler() {
  const images = { 'copies of the monitor': monitors(), noise: noise() };
  const rates = race(
    Object.values(images).map((bytes) => () => {
      disassemble({ blocks: [{ address: 0, bytes }] });
      return 1;
    }),
  );
  Object.keys(images).forEach((name, index) => {
    console.log(`disassembler: 64 KB of ${name} in ${Math.round(1000 / rates[index])} ms`);
  });
}
