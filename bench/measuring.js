// What the benchmarks share.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROUNDS = 3;

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'hc11-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));

export function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** `work` returns how much it did. */
function rateOf(work) {
  const start = performance.now();
  return (work() * 1000) / (performance.now() - start);
}

/** The best rate of each. They take turns, so that all meet the same noise. */
export function race(contenders, rounds = ROUNDS) {
  const best = contenders.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((work, index) => {
      if (work) best[index] = Math.max(best[index], rateOf(work));
    });
  }
  return best;
}

export const CLI = here('../dist/cli/hc11.js');
