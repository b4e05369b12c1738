// How quickly the assembler works, and how its time grows.
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../dist/index.js';
import { generateSource } from './generate-source.js';
import { ROUNDS, race, scratch } from './measuring.js';
import { peerAssembler, versus } from './peers.js';

const SOURCE_LINES = [3_000, 30_000];

export function benchAssembler() {
  const assembly = (lines) => {
    const source = generateSource(lines);
    return () => {
      if (assemble(source).diagnostics.length > 0) throw new Error('the source is not clean');
      return lines;
    };
  };
  const [few, many] = SOURCE_LINES;
  fs.writeFileSync(path.join(scratch, 'source.asm'), generateSource(many));
  const peerAssembly = () => {
    peerAssembler('source.asm');
    return many;
  };
  const contenders = [assembly(few), assembly(many), peerAssembler && peerAssembly];
  const [small, large, theirs] = race(contenders, 5 * ROUNDS);
  const format = (rate) => `${Math.round(rate / 1000)} thousand lines/s`;
  const growth = many / large / (few / small);
  console.log(`assembler: ${format(large)}${versus(large, theirs, format)}`);
  console.log(`assembler: ${many / few} times the source takes ${growth.toFixed(1)} times as long`);
}
