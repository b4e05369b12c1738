// Tries whether code could begin at an address, without marking anything.
import { ADDRESS_SPACE } from '../../image/image.js';
import type { Step } from '../rom.js';
import { FOUND } from './findings.js';
import { Likelihood } from './likelihood.js';
import type { Tracer } from './tracer.js';

const LONGEST_TRIAL = 400;
/** Keeps an image that is all false leads from taking long. */
const STEPS_IN_ALL = 1_500_000;
const FILL_LENGTH = 8;
const NOP = 0x01;

export interface Outcome {
  /** In bits, for code and against data. */
  readonly score: number;
  /** Just past its first unbroken run of instructions. */
  readonly end: number;
}

export class Trials {
  readonly likelihood: Likelihood;
  /** Which trial last had an instruction begin at, or cover, each address. */
  private readonly starts = new Uint32Array(ADDRESS_SPACE);
  private readonly covered = new Uint32Array(ADDRESS_SPACE);
  private count = 0;
  private budget = STEPS_IN_ALL;

  constructor(private readonly tracer: Tracer) {
    this.likelihood = new Likelihood(tracer.findings);
  }

  /** Undefined if it cannot be code, or if its score ever falls below `floor`. */
  at(entry: number, floor: number): Outcome | undefined {
    const { tracer, starts, likelihood } = this;
    const { findings } = tracer;
    const trial = ++this.count;
    const waiting = [entry];
    let [score, end, length] = [0, entry, 0];
    for (
      let address = waiting.pop();
      address !== undefined && length < LONGEST_TRIAL;
      address = waiting.pop()
    ) {
      if (starts[address] === trial || findings.has(address, FOUND.start)) continue;
      const step = findings.rom.stepAt(address);
      if (!step || !this.cover(step, trial) || --this.budget < 0) return undefined;
      score += likelihood.scoreOf(step);
      if (score < floor) return undefined;
      length++;
      if (address === end) end = step.next;

      const { flow, target, instruction } = step;
      const isOutside = target !== undefined && !findings.rom.holds(target);
      if (isOutside && instruction.fields.includes('relative')) return undefined;
      if (target !== undefined && !isOutside) waiting.push(target);
      // The tracer forgives an illegal opcode after a branch, but a guess gets no such credit.
      const next = flow === 'branch' ? step.next : tracer.nextAfter(step);
      if (next !== undefined) waiting.push(next);
      else if (flow === 'call' && typeof tracer.returns.of(step) === 'number') return undefined;
    }
    return { score, end };
  }

  private cover({ address, next, bytes }: Step, trial: number): boolean {
    const { findings } = this.tracer;
    if (
      bytes[0] !== NOP &&
      findings.rom.runAt(address, FILL_LENGTH) === FILL_LENGTH &&
      bytes.length > 1
    )
      return false;
    for (let at = address; at < next; at++) {
      if (this.covered[at] === trial || !findings.isOpen(at)) return false;
      this.covered[at] = trial;
    }
    this.starts[address] = trial;
    return true;
  }
}
