// Follows the code from an entry, and marks all that it reaches.
import { dataAddressOf, type Step } from '../rom.js';
import { FOUND, referenceBy, type Findings } from './findings.js';
import type { Returns } from './inline-data.js';

/** How far a doubtful way on is tried for an illegal opcode. */
const LOOK_AHEAD = 6;

export class Tracer {
  /** Jumps and calls whose targets only a table can tell, and which have not been looked into. */
  readonly indirect: Step[] = [];

  constructor(
    readonly findings: Findings,
    readonly returns: Returns,
  ) {}

  /** Where the routine goes on if the instruction does not lead away. */
  nextAfter(step: Step): number | undefined {
    const { flow, next, instruction } = step;
    // A program ends with SWI more often than it calls the system by it.
    if (flow === 'jump' || flow === 'return' || instruction.mnemonic === 'SWI') return undefined;
    if (flow === 'on') return next;
    if (flow === 'branch' && this.completesPair(step)) return undefined;
    const resumed = flow === 'call' ? this.returns.of(step) : next;
    if (typeof resumed !== 'number') return undefined;
    return !this.returns.isGiven(step) && this.soonFails(resumed) ? undefined : resumed;
  }

  addRoot(address: number): void {
    if (!this.findings.rom.holds(address)) return;
    this.findings.roots.add(address);
    this.trace(address);
  }

  trace(entry: number): void {
    const { findings } = this;
    const waiting = [entry];
    for (let address = waiting.pop(); address !== undefined; address = waiting.pop()) {
      const step = findings.has(address, FOUND.start) ? undefined : findings.rom.stepAt(address);
      if (!step || step.bytes.some((_, offset) => findings.has(step.address + offset, FOUND.data)))
        continue;
      this.claim(step);
      const next = this.nextAfter(step);
      if (next === step.next) findings.mark(address, address + 1, FOUND.fallsThrough);
      else if (next !== undefined) this.skipInline(step, next);
      if (step.target !== undefined) waiting.push(step.target);
      if (next !== undefined) waiting.push(next);
    }
  }

  claim(step: Step): void {
    const { findings } = this;
    const { address, next, flow, target } = step;
    findings.mark(address, next, FOUND.code);
    findings.mark(address, address + 1, FOUND.start);
    findings.steps.push(step);
    const data = dataAddressOf(step);
    if (data !== undefined) findings.refer(data, address, referenceBy(step).kind);
    if (target !== undefined) findings.refer(target, address, flow === 'call' ? 'call' : 'jump');
    if (flow === 'on' || flow === 'branch') return;
    if (target === undefined || (flow === 'call' && this.returns.of(step) === 'by-table'))
      this.indirect.push(step);
  }

  private skipInline({ address, next }: Step, resumed: number): void {
    const { findings } = this;
    findings.computed.set(address, [resumed]);
    for (let at = next; at < resumed; at++)
      if (findings.isOpen(at)) findings.mark(at, at + 1, FOUND.data);
  }

  /** After BEQ, a BNE is always taken, unless something else leads to it. */
  private completesPair({ address, instruction }: Step): boolean {
    const before = this.findings.stepBefore(address)?.instruction;
    const isPair =
      before?.mode === 'relative' &&
      instruction.mode === 'relative' &&
      (before.opcode ^ 1) === instruction.opcode;
    return isPair && !this.findings.references.has(address);
  }

  private soonFails(first: number): boolean {
    const { findings } = this;
    for (
      let [address, count] = [first, 0];
      count < LOOK_AHEAD && !findings.has(address, FOUND.start);
      count++
    ) {
      const step = findings.rom.stepAt(address);
      // Code that runs off the end of the image is cut short, not false.
      if (!step) return findings.rom.holds(address + 4);
      if (step.flow !== 'on' || step.instruction.mnemonic === 'SWI') return false;
      address = step.next;
    }
    return false;
  }
}
