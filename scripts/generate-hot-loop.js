// Makes the interpreter's hot loop from the processor's own source. Calls are flattened into two
// switches, one for the operand and one for the work, so that registers can be local variables.
// A single switch would be quicker still, but too large for V8 to optimise.
import fs from 'node:fs';
import { importSource, inRoot } from './generating.js';
import { Inliner, NotInlinable } from './inliner.js';

const inSource = (name) => inRoot(`src/${name}.ts`);

const { HC11, entryFor, PAGE_BITS, IN_PAGE } = await importSource(
  'isa/hc11',
  'sim/cpu/interpreter',
  'sim/page-table',
);

const REGISTERS = ['pc', 'sp', 'a', 'b', 'x', 'y', 'ccr'];
const STATE = {
  ...Object.fromEntries(REGISTERS.map((name) => [`cpu.${name}`, name])),
  'cpu.scheduler.cycles': 'cycles',
};

/** Brings the time and these registers up to date, for whoever is called in the middle of an instruction. */
function share(...registers) {
  return ['scheduler.cycles = cycles', ...registers.map((name) => `cpu.${name} = ${name}`)].join(
    ', ',
  );
}

/** The bus's fast paths. */
function access(pages, address, quickly, slowly) {
  const byte = `code[base + (${address} & ${IN_PAGE})]`;
  return `((base = ${pages}[${address} >> ${PAGE_BITS}]) >= 0 ? ${quickly(byte)} : (${share('pc', 'sp', 'x', 'y', 'ccr')}, bus.${slowly} | 0))`;
}

function notify(method) {
  return (...args) =>
    `(flow !== undefined && (${share('sp', 'ccr')}, flow.${method}(${args.join(', ')})))`;
}

const FLOW_METHODS = ['pushed', 'stackLoaded', 'called', 'returned'];

const TEMPLATES = {
  ...Object.fromEntries(FLOW_METHODS.map((method) => [`cpu.flow.${method}`, notify(method)])),
  'cpu.bus.fetch': (at) => access('readPages', at, (byte) => byte, `fetch(${at})`),
  'cpu.bus.read': (at, remaining) =>
    access('readPages', at, (byte) => byte, `read(${at}, ${remaining})`),
  'cpu.bus.write': (at, value, remaining) =>
    access(
      'writePages',
      at,
      (byte) => `${byte} = ${value}`,
      `write(${at}, ${value}, ${remaining})`,
    ),
};

const FILES = ['flags', 'alu', 'cpu', 'operations', 'interpreter'].map((name) => `sim/cpu/${name}`);
const inliner = new Inliner([...FILES, 'isa/instruction'].map(inSource), TEMPLATES);
const operations = new Map(
  inliner.declarations
    .get('OPERATIONS')
    .properties.map(({ name, initializer }) => [name.text, initializer]),
);
let temporaryCount = 0;

function flatten(declaration, args, entry = {}) {
  const known = Object.entries(entry).map(([key, value]) => [
    `entry.${key}`,
    JSON.stringify(value),
  ]);
  inliner.begin({ ...STATE, ...Object.fromEntries(known) });
  try {
    const text = inliner.call(declaration, args);
    temporaryCount = Math.max(temporaryCount, inliner.temporaries);
    return text;
  } catch (error) {
    if (error instanceof NotInlinable) return undefined;
    throw error;
  }
}

/** Labels with the same code share it. */
function switchOn(value, cases, otherwise = '') {
  const labels = new Map();
  for (const [label, code] of cases) labels.set(code, `${labels.get(code) ?? ''}case ${label}: `);
  const lines = [...labels].map(([code, label]) => `${label}${code}; break;`);
  return [`switch (${value}) {`, ...lines, otherwise, '}'].join('\n');
}

/** Traps, and what cannot be flattened, such as WAI, are left out and so end the loop. */
const instructions = [...HC11.byOpcode.values()].flatMap(({ opcode, mnemonic }) => {
  const entry = entryFor(opcode);
  const work = !entry.trap && flatten(inliner.functionOf(operations.get(mnemonic)), ['cpu', 'at']);
  const at = flatten(
    inliner.declarations.get('beginInstruction'),
    ['cpu', 'entry', 'code', 'index'],
    entry,
  );
  return work ? [{ opcode, begin: `at = ${at}`, work }] : [];
});

// The second switch takes a plain opcode as it is. Prefixed ones get numbers after those.
const onPage = (prefix) => instructions.filter(({ opcode }) => opcode >> 8 === prefix);
const prefixed = instructions.filter(({ opcode }) => opcode > 0xff);
const numberOf = (instruction) =>
  instruction.opcode > 0xff ? 0x100 + prefixed.indexOf(instruction) : instruction.opcode;
const LEAVE = 'default: break loop;';

function pageSwitch(prefix) {
  const cases = onPage(prefix).map((each) => [
    each.opcode & 0xff,
    `${each.begin}; opcode = ${numberOf(each)}`,
  ]);
  return switchOn('code[index + 1]', cases, LEAVE);
}

const operandSwitch = switchOn(
  'opcode',
  [
    ...onPage(0).map(({ opcode, begin }) => [opcode, begin]),
    ...[...HC11.prefixes].map((prefix) => [prefix, pageSwitch(prefix)]),
  ],
  LEAVE,
);
const workSwitch = switchOn(
  'opcode',
  instructions.map((each) => [numberOf(each), each.work]),
);
const temporaries = Array.from({ length: temporaryCount }, (_, index) => `t${index}`);

fs.writeFileSync(
  inSource('sim/cpu/hot-loop.generated'),
  `// @ts-nocheck
// Made by scripts/generate-hot-loop.js.
import type { Cpu } from './cpu.js';

/**
 * \`approved\` gives, for an address, where its code lies in \`code\`, which is the storage. The loop
 * returns at the scheduler's horizon, before a rare instruction, and before an address for which
 * \`approved\` is negative, so that all rarer decisions can be made elsewhere.
 */
export function executeUntilHorizon(cpu: Cpu, code: Uint8Array, approved: Int32Array): void {
  const { scheduler, bus, flow } = cpu;
  const { readPages, writePages } = bus;
  let ${REGISTERS.map((name) => `${name} = cpu.${name} | 0`).join(', ')};
  let cycles = +scheduler.cycles, base, ${temporaries.join(', ')};
  loop: while (cycles < scheduler.horizon) {
    const index = approved[pc];
    if (index < 0) break;
    let opcode = code[index], at;
${operandSwitch}
${workSwitch}
  }
  ${Object.entries(STATE)
    .map(([field, local]) => `${field} = ${local};`)
    .join(' ')}
}
`,
);
