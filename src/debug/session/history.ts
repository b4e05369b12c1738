// The checkpoints and the inputs between them, within a budget of memory.
//
// When the budget is spent, older checkpoints are thinned out. All of the run stays in reach, but
// going far back takes longer. Only when that no longer helps is the beginning given up.
import { sizeOfCheckpoint, type Checkpoint } from '../../sim/checkpoint.js';
import type { TriggerState } from './triggers.js';

const INPUT_OVERHEAD = 128;
const FEWEST_TO_THIN = 4;

/** Something that was done to the machine from outside. */
export interface Input {
  readonly cycle: number;
  /** The bytes of data that it holds. */
  readonly size?: number;
  /** For a change to memory. */
  readonly edit?: { readonly address: number; readonly byte: number };
  apply(): void;
}

export interface Moment {
  readonly cycle: number;
  readonly machine: Checkpoint;
  readonly triggers: TriggerState;
  /** How many inputs had been applied. */
  readonly inputCount: number;
  readonly outputLength: number;
}

function sizeOfInputs(inputs: readonly Input[]): number {
  return inputs.reduce((sum, { size = 0 }) => sum + size + INPUT_OVERHEAD, 0);
}

export class History {
  private list: Moment[] = [];
  private readonly inputs: Input[] = [];
  private droppedInputs = 0;
  private momentBytes = 0;
  private inputBytes = 0;

  constructor(private readonly budget: number) {}

  /** The oldest first. */
  get moments(): readonly Moment[] {
    return this.list;
  }

  get bytes(): number {
    return this.momentBytes + this.inputBytes;
  }

  inputAt(count: number): Input | undefined {
    return this.inputs[count - this.droppedInputs];
  }

  add(moment: Moment): void {
    this.momentBytes += sizeOfCheckpoint(moment.machine, this.list.at(-1)?.machine);
    this.list.push(moment);
    this.economise();
  }

  /** It takes the place of the inputs from that count on. */
  addInput(count: number, input: Input): void {
    const replaced = this.inputs.splice(count - this.droppedInputs, Infinity, input);
    this.inputBytes += sizeOfInputs([input]) - sizeOfInputs(replaced);
    this.economise();
  }

  dropMomentsAfter(cycle: number): void {
    const { list } = this;
    while (list.length > 1 && list.at(-1)!.cycle > cycle) {
      this.momentBytes -= sizeOfCheckpoint(list.pop()!.machine, list.at(-1)!.machine);
    }
  }

  private economise(): void {
    while (this.bytes > this.budget && this.list.length > 1) {
      const { list } = this;
      const canThin = list.length >= FEWEST_TO_THIN && this.inputBytes < this.budget / 2;
      const half = list.length / 2;
      this.list = canThin
        ? list.filter((_, index) => index % 2 === 0 || index >= half)
        : list.slice(Math.ceil(list.length / 8));
      this.recount();
    }
  }

  private recount(): void {
    const { list } = this;
    const { inputCount } = list[0]!;
    this.inputBytes -= sizeOfInputs(this.inputs.splice(0, inputCount - this.droppedInputs));
    this.droppedInputs = inputCount;
    this.momentBytes = list.reduce(
      (sum, { machine }, index) => sum + sizeOfCheckpoint(machine, list[index - 1]?.machine),
      0,
    );
  }
}
