// The lines of the disassembly around an address.
import { decode, formatDecoded, type Decoded } from '../../isa/decode.js';
import { HC11 } from '../../isa/hc11.js';
import type { CodeLine } from '../simulation/messages.js';

const ROWS = 120;
const LEAD_BYTES = 48;
const LEAD_LINES = 30;

type Instruction = Decoded & { readonly address: number };

function instructionsFrom(memory: Uint8Array, start: number): Instruction[] {
  const list: Instruction[] = [];
  for (
    let address = start;
    list.length < ROWS && address <= 0xffff;
    address += list.at(-1)!.bytes.length
  )
    list.push({ address, ...decode(HC11, (at) => memory[at]!, address) });
  return list;
}

/** Going backwards is a guess: the earliest start that is all legal, and falls into step. */
function instructionsAround(memory: Uint8Array, anchor: number): Instruction[] {
  for (let start = Math.max(anchor - LEAD_BYTES, 0); ; start++) {
    const list = instructionsFrom(memory, start);
    const index = list.findIndex(({ address }) => address === anchor);
    const isSound = ({ instruction, bytes }: Instruction): boolean =>
      instruction !== undefined && bytes[0] !== 0;
    if (index >= 0 && list.slice(0, index).every(isSound)) return list;
  }
}

export function holds({ address, bytes }: CodeLine, wanted: number): boolean {
  return wanted >= address && wanted < address + bytes.length;
}

/** All is taken for instructions, as memory has it now. */
export function decodedLines(
  memory: Uint8Array,
  anchor: number,
  labels: ReadonlyMap<number, string>,
  registers: ReadonlyMap<number, string>,
): CodeLine[] {
  return instructionsAround(memory, anchor).map((each) => {
    const { address, bytes, instruction, operands } = each;
    const names = instruction?.fields.map((kind, index) =>
      /address|relative|direct/.test(kind)
        ? (labels.get(operands[index]!) ?? registers.get(operands[index]!))
        : undefined,
    );
    const [, operation = '', text = ''] = /^(\S*)\s*(.*)$/.exec(formatDecoded(each))!;
    const remark = names?.filter(Boolean).join(' ') ?? '';
    return {
      address,
      bytes,
      isCode: true,
      label: labels.get(address),
      operation,
      operand: [{ text }],
      remark,
    };
  });
}

/** Undefined where the trace says nothing, or is belied by what is about to run. */
export function tracedLines(
  lines: readonly CodeLine[],
  anchor: number,
  memory: Uint8Array,
  pc: number,
): CodeLine[] | undefined {
  const index = lines.findIndex((line) => holds(line, anchor));
  const line = lines[index];
  if (!line) return undefined;
  const isAsLoaded =
    line.isCode &&
    line.address === pc &&
    line.bytes.every((byte, offset) => memory[pc + offset] === byte);
  if (anchor === pc && !isAsLoaded) return undefined;
  const first = Math.max(index - LEAD_LINES, 0);
  return lines.slice(first, first + ROWS);
}
