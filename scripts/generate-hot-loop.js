// Makes the interpreter's hot loop from the processor's own source. Calls are flattened into two
// switches, one for the operand and one for the work, so that registers can be local variables.
// A single switch would be quicker still, but too large for V8 to optimise.
import fs from 'node:fs';
import {
  FLOW_METHODS,
  HC11,
  LOCAL_FIELDS,
  access,
  flattenInstructions,
  inSource,
} from './flattening.js';

/** Brings the time and these registers up to date, for whoever is called in the middle of an instruction. */
function share(...registers) {
  return ['scheduler.cycles = cycles', ...registers.map((name) => `cpu.${name} = ${name}`)].join(
    ', ',
  );
}

function onBus(call) {
  return `(${share('pc', 'sp', 'x', 'y')}, bus.${call} | 0)`;
}

function notify(method) {
  return (...args) =>
    `(flow !== undefined && (${share('sp')}, flow.${method}(${args.join(', ')})))`;
}

const TEMPLATES = {
  ...Object.fromEntries(FLOW_METHODS.map((method) => [`cpu.flow.${method}`, notify(method)])),
  'cpu.bus.fetch': (at) => access('readPages', at, undefined, onBus(`fetch(${at})`)),
  'cpu.bus.read': (at, remaining) =>
    access('readPages', at, undefined, onBus(`readSlowly(${at}, ${remaining})`)),
  'cpu.bus.write': (at, value, remaining) =>
    access('writePages', at, value, onBus(`writeSlowly(${at}, ${value}, ${remaining})`)),
};

const { instructions, stacking, temporaries } = flattenInstructions({
  locals: { 'cpu.scheduler.cycles': 'cycles' },
  templatesFor: () => TEMPLATES,
  index: 'index',
});

/** Labels with the same code share it. */
function switchOn(value, cases, otherwise = '') {
  const labels = new Map();
  for (const [label, code] of cases) labels.set(code, `${labels.get(code) ?? ''}case ${label}: `);
  const lines = [...labels].map(([code, label]) => `${label}${code}; break;`);
  return [`switch (${value}) {`, ...lines, otherwise, '}'].join('\n');
}

// The second switch takes a plain opcode as it is. Prefixed ones get numbers after those.
const onPage = (prefix) => instructions.filter(({ opcode }) => opcode >> 8 === prefix);
const prefixed = instructions.filter(({ opcode }) => opcode > 0xff);
const numberOf = (instruction) =>
  instruction.opcode > 0xff ? 0x100 + prefixed.indexOf(instruction) : instruction.opcode;
const LEAVE = 'default: break loop;';

function pageSwitch(prefix) {
  const cases = onPage(prefix).map((each) => [
    each.opcode & 0xff,
    `at = ${each.begin}; opcode = ${numberOf(each)}`,
  ]);
  return switchOn('code[index + 1]', cases, LEAVE);
}

const operandSwitch = switchOn(
  'opcode',
  [
    ...onPage(0).map(({ opcode, begin }) => [opcode, `at = ${begin}`]),
    ...[...HC11.prefixes].map((prefix) => [prefix, pageSwitch(prefix)]),
  ],
  LEAVE,
);
const workSwitch = switchOn(
  'opcode',
  instructions.map((each) => [numberOf(each), each.work]),
);

const opening = `
  const { scheduler, bus, flow } = cpu;
  const { readPages, writePages } = bus;
  let ${LOCAL_FIELDS.map((name) => `${name} = cpu.${name} | 0`).join(', ')};
  let cycles = +scheduler.cycles, ${temporaries.join(', ')};`;

fs.writeFileSync(
  inSource('sim/cpu/hot-loop.generated'),
  `// @ts-nocheck
// Made by scripts/generate-hot-loop.js.
import type { Cpu } from './cpu.js';

/**
 * \`approved\` gives, for an address, where its code lies in \`memory\`, which is the storage. The loop
 * returns at the scheduler's horizon, before a rare instruction, and before an address for which
 * \`approved\` is negative, so that all rarer decisions can be made elsewhere.
 */
export function executeUntilHorizon(cpu: Cpu, memory: Uint8Array, approved: Int32Array): void {${opening}
  const code = memory;
  loop: while (cycles < scheduler.horizon) {
    const index = approved[pc];
    if (index < 0) break;
    let opcode = code[index];
${operandSwitch}
${workSwitch}
  }
  ${share(...LOCAL_FIELDS)};
}

/** The same as \`Cpu.stackRegisters\`, where no cycle is stretched. */
export function stackQuickly(cpu: Cpu, memory: Uint8Array, remaining: number): void {${opening}
  ${stacking};
  cpu.sp = sp;
}
`,
);
