// The simulator's speed and memory with each engine, at work and idle.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { addChecks, assemble, createMachine, writeImage } from '../dist/index.js';
import { CLI, millisecondsOf, race, scratch } from './measuring.js';
import { peerSimulator, versus } from './peers.js';

const CYCLES = 300_000_000;
const ROUNDS = 5;
const REAL_TIME_SECONDS = 10;
const REWRITING = `
        ORG     $C000
START   INC     PATCHED+1
PATCHED ADDA    #1
        STAA    $40
        INX
        BRA     START
        ORG     $FFFE
        FDB     START`;

const millions = (rate) => `${Math.round(rate / 1e6)} million cycles/s`;

function simulation(program, engine, cycles = CYCLES) {
  const machine = createMachine({ board: 'bare', engine });
  machine.load(program.image);
  addChecks(machine, program);
  return () => {
    const result = machine.run({ maxCycles: cycles });
    if (result.stop !== 'max-cycles') throw new Error(`the workload stopped: ${result.message}`);
    return result.cycles;
  };
}

/** Arguments of Node that make it print the expression's value as it ends. */
function reporting(expression) {
  const report = `console.log(String.fromCharCode(10), ${expression})`;
  return ['--import', `data:text/javascript,process.on('exit', () => ${report})`];
}

const lastNumber = (output) => Number(String(output).trimEnd().split('\n').at(-1));

function peakMegabytes(workload, cycles) {
  const command = [CLI, 'run', workload, '--max-cycles', String(cycles)];
  const probe = reporting('process.resourceUsage().maxRSS');
  return Math.round(lastNumber(spawnSync(process.execPath, [...probe, ...command]).stdout) / 1024);
}

export function benchSimulator(workload) {
  const name = path.basename(workload);
  const program = assemble(fs.readFileSync(workload));
  fs.writeFileSync(path.join(scratch, 'workload.s19'), writeImage(program.image, 's-records'));
  const contenders = [
    simulation(program, 'translator'),
    simulation(program, 'interpreter'),
    peerSimulator && (() => peerSimulator('workload.s19', CYCLES)),
  ];
  const [translated, interpreted, theirs] = race(contenders, ROUNDS);
  console.log(`${name}: ${millions(translated)}${versus(translated, theirs, millions)}`);
  console.log(`  interpreted: ${millions(interpreted)}${versus(interpreted, theirs, millions)}`);
  const [short, long] = [CYCLES, 10 * CYCLES].map((cycles) => peakMegabytes(workload, cycles));
  console.log(`  peak memory ${short} MB, and ${long} MB in a run ten times as long`);
}

export function benchRewriting() {
  const program = assemble(REWRITING);
  const contenders = ['translator', 'interpreter'].map((engine) =>
    simulation(program, engine, CYCLES / 10),
  );
  const [translated, interpreted] = race(contenders, 4 * ROUNDS);
  const share = (translated / interpreted).toFixed(2);
  console.log(`code that rewrites itself: ${share} of the interpreter's speed`);
}

async function processorSecondsAtPrompt(seconds) {
  const probe = reporting('(process.cpuUsage().user + process.cpuUsage().system)');
  const command = [CLI, 'monitor', '--realtime', '--max-cycles', `${seconds}s`];
  const child = spawn(process.execPath, [...probe, ...command]);
  return lastNumber(await text(child.stdout)) / 1e6;
}

export async function benchIdleMonitor() {
  const machine = createMachine({ board: 'lab' });
  const hour = { maxCycles: 3600 * machine.frequency, inputOpen: true };
  const seconds = millisecondsOf(() => machine.run(hour)) / 1000;
  // The difference of two runs leaves the start out.
  const first = await processorSecondsAtPrompt(1);
  const rest = (await processorSecondsAtPrompt(1 + REAL_TIME_SECONDS)) - first;
  const percent = ((100 * rest) / REAL_TIME_SECONDS).toFixed(1);
  console.log(
    `idle monitor: an hour in ${seconds.toFixed(2)} s; in real time ${percent}% of a core`,
  );
}
