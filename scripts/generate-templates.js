// Makes the translator's text for each opcode from the processor's own source.
// src/sim/translator/region-source.ts says what the names in it stand for.
import { FLOW_METHODS, access, flattenInstructions } from './flattening.js';
import { writeConstant } from './generating.js';

/** Whoever is called in the middle of an instruction may bring the horizon nearer. */
function outside(method, ...args) {
  return `(base = outside.${method}(${args.join(', ')}), left = outside.left, base)`;
}

const CONTEXT = 'left, last, pc, sp';

function templatesFor({ mode, opcodeLength, length }) {
  let fetched = mode === 'immediate' ? opcodeLength : length;
  const fetch = () => `code[${fetched++}]`;
  const read = (at, remaining) =>
    access('readPages', at, undefined, outside('read', at, remaining, CONTEXT, 'x, y'));
  const notify =
    (method) =>
    (...args) =>
      `(flow !== undefined && (outside.share(${CONTEXT}), flow.${method}(${args.join(', ')}), left = outside.resume()))`;
  return {
    ...Object.fromEntries(FLOW_METHODS.map((method) => [`cpu.flow.${method}`, notify(method)])),
    'cpu.scheduler.callAttention': () => outside('callAttention', 'left'),
    'cpu.bus.fetch': fetch,
    'cpu.bus.read': mode === 'immediate' ? fetch : read,
    'cpu.bus.write': (at, value, remaining) =>
      access('writePages', at, value, outside('write', at, value, remaining, CONTEXT, 'x, y')),
  };
}

const { instructions, temporaries } = flattenInstructions({
  locals: { 'cpu.instructionAddress': 'last', 'cpu.scheduler.cycles': 'CYCLES' },
  templatesFor,
  index: '0',
});

/** Time is kept as the cycles that are left, which is a small integer. */
function inCyclesLeft(text) {
  return text.replaceAll('CYCLES +=', 'left -=').replaceAll('CYCLES', '(outside.end - left)');
}

const templates = instructions.map(({ opcode, begin, work }) => [
  opcode,
  inCyclesLeft(`at = ${begin}; ${work};`),
]);
writeConstant(
  'src/sim/translator/templates.generated.ts',
  'src/sim/cpu',
  'TEMPLATES: { temporaries: string[]; byOpcode: Record<number, string | undefined> }',
  { temporaries, byOpcode: Object.fromEntries(templates) },
);
