// Turns instructions into one JavaScript function. Of the image, only numbers get into its text.
//
// It is a switch with a case for each instruction, so it can begin and end anywhere, just as the
// interpreter can. Registers are local variables; `last` is the address of the instruction in progress.
import { HC11 } from '../../isa/hc11.js';
import type { Cpu } from '../cpu/cpu.js';
import { LOCAL_FIELDS } from '../cpu/interpreter.js';
import type { Outside } from './outside.js';
import { TEMPLATES } from './templates.generated.js';

const NEVER_GOES_ON = /^(BRA|JMP|[BJ]SR|RT[SI])$/;
const BRANCHES_ON_BITS = /^BR(SET|CLR)$/;

export interface Translatable {
  readonly address: number;
  /** Of its first byte in the storage. */
  readonly index: number;
  readonly bytes: Uint8Array;
  readonly opcode: number;
}

export interface Surroundings {
  readonly cpu: Cpu;
  readonly outside: Outside;
  readonly memory: Uint8Array;
  /** For each address, the case that runs it now. */
  readonly labels: Int32Array;
}

let functionCount = 0;

/** Undefined for what only the interpreter does. */
export function translatableAt(
  address: number,
  index: number,
  memory: Uint8Array,
): Translatable | undefined {
  const first = memory[index]!;
  const opcode = HC11.prefixes.has(first) ? (first << 8) | memory[index + 1]! : first;
  if (TEMPLATES.byOpcode[opcode] === undefined) return undefined;
  const { length } = HC11.byOpcode.get(opcode)!;
  return { address, index, opcode, bytes: memory.slice(index, index + length) };
}

/** Whether its case runs on into that of `next`, with no look at the labels. */
export function fallsInto(
  { address, bytes, opcode }: Translatable,
  next: Translatable | undefined,
): boolean {
  return (
    next?.address === address + bytes.length &&
    !NEVER_GOES_ON.test(HC11.byOpcode.get(opcode)!.mnemonic)
  );
}

function caseOf(instruction: Translatable, next: Translatable | undefined): string {
  const { address, bytes, opcode } = instruction;
  const { mode, mnemonic } = HC11.byOpcode.get(opcode)!;
  const work = TEMPLATES.byOpcode[opcode]!.replace(/code\[(\d)\]/g, (_, at: string) =>
    String(bytes[Number(at)]),
  );
  const mayBranch = mode === 'relative' || BRANCHES_ON_BITS.test(mnemonic);
  const ending = fallsInto(instruction, next)
    ? `${mayBranch ? `if (pc !== ${next!.address}) continue; ` : ''}if (left <= 0) break run;`
    : 'continue;';
  return `pc = ${address}; ${work} ${ending}`;
}

/** The function runs to the horizon, or to an address that has none of its labels. Throws if code cannot be made. */
export function compile(
  instructions: readonly Translatable[],
  firstLabel: number,
  surroundings: Surroundings,
): () => void {
  const cases = instructions.map(
    (each, number) => `case ${number}: ${caseOf(each, instructions[number + 1])}`,
  );
  // Equal texts would share their machine code, which could then not treat the arrays as constants.
  const source = `
    'use strict';
    const { cpu, outside, memory, labels } = surroundings;
    const { readPages, writePages } = cpu.bus;
    return function region${functionCount++}() {
      const { flow } = cpu;
      let ${LOCAL_FIELDS.map((name) => `${name} = cpu.${name} | 0`).join(', ')};
      let left = outside.resume() | 0, last = cpu.instructionAddress | 0;
      let ${TEMPLATES.temporaries.map((name) => `${name} = 0`).join(', ')};
      run: while (left > 0) {
        switch (labels[pc] - ${firstLabel}) {
          ${cases.join('\n')}
          default: break run;
        }
      }
      ${LOCAL_FIELDS.map((name) => `cpu.${name} = ${name};`).join(' ')}
      outside.share(left, last, pc, sp);
    };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- making code is this file's job
  const create = new Function('surroundings', source) as (given: Surroundings) => () => void;
  return create(surroundings);
}
