// Measures the simulator and the assembler, beside peers if given, and the other tools.
// See docs/speed.md.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { assemble, createMachine, writeImage } from '../dist/index.js';
import { benchDebugger, benchGrading } from './debugging.js';
import { benchDisassembler } from './disassembly.js';
import { generateSource } from './generate-source.js';
import { benchIde } from './ide.js';
import { CLI, ROUNDS, here, race, scratch } from './measuring.js';

const CYCLES = 500_000_000;
const SOURCE_LINES = [3_000, 30_000];
const PEER_TIMEOUT_MS = 120_000;

const { values: peers } = parseArgs({
  options: {
    peer: { type: 'string' },
    'peer-cycles': { type: 'string' },
    'peer-assembler': { type: 'string' },
  },
});

function runPeer(template, file) {
  const command = template.replaceAll('{file}', file).replaceAll('{cycles}', CYCLES);
  const options = { cwd: scratch, shell: true, encoding: 'latin1', timeout: PEER_TIMEOUT_MS };
  const result = spawnSync(command, options);
  if (result.error) throw result.error;
  return result;
}

function requireSuccess({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(`the peer failed with status ${status}:\n${stdout}${stderr}`);
}

function peerSimulation() {
  const result = runPeer(peers.peer, 'workload.s19');
  if (!peers['peer-cycles']) {
    requireSuccess(result);
    return CYCLES;
  }
  const count = [...result.stdout.matchAll(new RegExp(peers['peer-cycles'], 'g'))].at(-1)?.[1];
  if (!count) throw new Error(`the peer printed no cycle count:\n${result.stdout}${result.stderr}`);
  return Number(count);
}

function peakMegabytes(workload) {
  const probe = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;
  const command = [CLI, 'run', workload, '--max-cycles', String(CYCLES)];
  const { stdout } = spawnSync(process.execPath, ['--import', probe, ...command]);
  return Math.round(Number(stdout) / 1024);
}

function versus(ours, theirs, format) {
  return theirs ? `; peer ${format(theirs)}; ratio ${(ours / theirs).toFixed(2)}` : '';
}

function benchSimulator(workload) {
  const { image } = assemble(fs.readFileSync(workload));
  fs.writeFileSync(path.join(scratch, 'workload.s19'), writeImage(image, 's-records'));
  const machine = createMachine({ board: 'bare' });
  machine.load(image);
  const simulation = () => {
    const { stop, message, cycles } = machine.run({ maxCycles: CYCLES });
    if (stop !== 'max-cycles') throw new Error(`the workload stopped: ${message}`);
    return cycles;
  };
  const [ours, theirs] = race([simulation, peers.peer && peerSimulation]);
  const format = (rate) => `${Math.round(rate / 1e6)} million cycles/s`;
  const memory = `peak memory ${peakMegabytes(workload)} MB`;
  console.log(
    `${path.basename(workload)}: ${format(ours)}${versus(ours, theirs, format)}; ${memory}`,
  );
}

function benchAssembler() {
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
    requireSuccess(runPeer(peers['peer-assembler'], 'source.asm'));
    return many;
  };
  const contenders = [assembly(few), assembly(many), peers['peer-assembler'] && peerAssembly];
  const [small, large, theirs] = race(contenders, 5 * ROUNDS);
  const format = (rate) => `${Math.round(rate / 1000)} thousand lines/s`;
  const growth = many / large / (few / small);
  console.log(`assembler: ${format(large)}${versus(large, theirs, format)}`);
  console.log(`assembler: ${many / few} times the source takes ${growth.toFixed(1)} times as long`);
}

const workloads = fs.readdirSync(here('workloads')).map((name) => here(`workloads/${name}`));
workloads.forEach(benchSimulator);
benchAssembler();
benchDisassembler();
workloads.forEach(benchDebugger);
benchGrading();
await benchIde();
