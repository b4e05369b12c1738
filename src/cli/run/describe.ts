// The processor's state in words, for traces and summaries.
import { byteAt } from '../../image/image.js';
import { decode, formatDecoded, type Decoded } from '../../isa/decode.js';
import { HC11 } from '../../isa/hc11.js';
import type { Machine } from '../../sim/machine.js';
import type { Registers } from '../../sim/cpu/cpu.js';
import { hex, hexAddress } from '../../text/hex.js';
import type { Program } from '../program.js';

const FLAG_NAMES = 'SXHINZVC';

export function describeRegisters({ sp, a, b, x, y, ccr }: Registers): string {
  const flags = FLAG_NAMES.replace(/./g, (name, bit: number) => (ccr & (0x80 >> bit) ? name : '-'));
  return `A=${hex(a)} B=${hex(b)} X=${hex(x, 4)} Y=${hex(y, 4)} SP=${hex(sp, 4)} CCR=${flags}`;
}

export function instructionAt(machine: Machine, address: number): Decoded {
  return decode(HC11, (at) => machine.peek(at), address);
}

/** Says what is at an address: its source line, or else its label and disassembly. */
export class CodeNamer {
  private readonly labels = new Map<number, string>();

  constructor(
    private readonly machine: Machine,
    private readonly program: Program,
  ) {
    for (const [name, value] of program.symbols) this.labels.set(value, name);
  }

  /** Where the program has nothing, the byte there is not worth disassembling. */
  locate(address: number): string {
    if (this.program.lines?.lineAt(address)) return this.describe(address);
    const isLoaded = byteAt(this.program.image, address) !== undefined;
    return hexAddress(address) + (isLoaded ? `  ${this.describe(address)}` : '');
  }

  describe(address: number): string {
    const line = this.program.lines?.lineAt(address);
    if (line) return `${line.file}:${line.number}  ${line.text.trim().replace(/\s+/g, ' ')}`;
    const label = this.labels.get(address);
    return (label ? `${label}: ` : '') + formatDecoded(instructionAt(this.machine, address));
  }
}
