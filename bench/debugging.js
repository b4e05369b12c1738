// What the checks cost, how long a step back takes, and how quickly a class is graded.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { addChecks, assemble, createDebugSession, createMachine } from '../dist/index.js';
import { CLI, here, millisecondsOf, race, scratch } from './measuring.js';

const SLICE_CYCLES = 10_000_000;
const SLICES = 30;
const STEPS_BACK = 50;
const SUBMISSIONS = 500;
const TESTS = 10;

function checkCosts(program) {
  const contenders = [undefined, [], ['all']].map((checks) => {
    const machine = createMachine();
    machine.load(program.image);
    if (checks) addChecks(machine, program, checks);
    return () => machine.run({ maxCycles: SLICE_CYCLES }).cycles;
  });
  const [plain, usual, all] = race(contenders, SLICES);
  return `default checks ${(usual / plain).toFixed(2)} of the speed, all ${(all / plain).toFixed(2)}`;
}

/** Each step back comes after a run, so that it finds no checkpoint of an earlier one nearby. */
function stepsBack(program) {
  const session = createDebugSession(program);
  session.run({ maxCycles: 60 * session.frequency });
  const megabytes = (session.history.bytes / 2 ** 20).toFixed(1);
  const times = Array.from({ length: STEPS_BACK }, () => {
    session.run({ maxCycles: 777_777 });
    return millisecondsOf(() => session.stepBack());
  }).sort((a, b) => a - b);
  const [median, slowest] = [times[STEPS_BACK / 2], times.at(-1)].map((time) => time.toFixed(1));
  return `a minute's history ${megabytes} MB; a step back ${median} ms, at most ${slowest} ms`;
}

export function benchDebugger(workload) {
  const program = assemble(fs.readFileSync(workload));
  console.log(`${path.basename(workload)}: ${checkCosts(program)}; ${stepsBack(program)}`);
}

/** One in ten is wrong, one in fifty does not assemble, and one in fifty never returns. */
function submission(index) {
  const source = fs.readFileSync(here('../examples/decimal.asm'), 'utf8');
  if (index % 50 === 1) return source.replace('TAB', 'TAB!');
  if (index % 50 === 2) return source.replace('        PULX', 'AGAIN   INX\n        BRA     AGAIN');
  return index % 10 === 0 ? source.replace('DIGITS+1', 'DIGITS+2') : source;
}

export function benchGrading() {
  const tests = Array.from({ length: TESTS }, (_, index) => ({
    set: { a: 100 + 13 * index },
    call: 'DECIMAL',
    expect: { memory: { DIGITS: { text: String(100 + 13 * index) } }, preserved: ['x'] },
  }));
  fs.writeFileSync(path.join(scratch, 'class.json'), JSON.stringify({ tests }));
  const programs = Array.from({ length: SUBMISSIONS }, (_, index) => {
    fs.writeFileSync(path.join(scratch, `${index}.asm`), submission(index));
    return `${index}.asm`;
  });
  const args = [CLI, 'test', 'class.json', '--program', ...programs];
  let summary;
  const time = millisecondsOf(() => {
    const { stdout } = spawnSync(process.execPath, args, { cwd: scratch, encoding: 'utf8' });
    summary = stdout.trimEnd().split('\n').at(-1);
  });
  console.log(
    `grading: ${(time / 1000).toFixed(1)} s on ${os.availableParallelism()} cores; ${summary}`,
  );
}
