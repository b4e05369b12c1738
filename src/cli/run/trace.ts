// `--trace`: a line before each instruction, with the cycle and the registers as it finds them.
import type { Machine } from '../../sim/machine.js';
import { hex, hexBytes } from '../../text/hex.js';
import { drained, say } from '../messages.js';
import type { Program } from '../program.js';
import { CodeNamer, describeRegisters, instructionAt } from './describe.js';

const CYCLE_WIDTH = 8;
const BYTES_WIDTH = 10;

export class Tracer {
  private readonly namer: CodeNamer;
  private readonly lines: string[] = [];

  constructor(
    private readonly machine: Machine,
    program: Program,
  ) {
    this.namer = new CodeNamer(machine, program);
  }

  readonly onInstruction = (): void => {
    const { registers } = this.machine;
    const { pc } = registers;
    const bytes = hexBytes(instructionAt(this.machine, pc).bytes).padEnd(BYTES_WIDTH);
    this.add(`${hex(pc, 4)} ${bytes} ${describeRegisters(registers)}  ${this.namer.describe(pc)}`);
  };

  readonly onInterrupt = (name: string): void => {
    this.add(`${name} interrupt`);
  };

  async flush(): Promise<void> {
    say(...this.lines.splice(0));
    await drained(process.stderr);
  }

  private add(text: string): void {
    this.lines.push(`${String(this.machine.cycles).padStart(CYCLE_WIDTH)} ${text}`);
  }
}
