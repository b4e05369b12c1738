// The operands that refer to an address without plainly being one.
import type { Step } from '../rom.js';
import { FOUND, referenceBy, type Findings } from '../trace/findings.js';
import { addressOf, type State } from '../trace/values.js';

const LOOK_AHEAD = 4;

/** A count is counted down; an address is indexed, stored or passed on. */
function isCounter({ instruction, next }: Step, findings: Findings): boolean {
  const register = instruction.mnemonic.at(-1)!;
  let step = findings.stepAt(next);
  for (let count = 0; step && count < LOOK_AHEAD; count++, step = findings.stepAt(step.next)) {
    if (step.index === register.toLowerCase()) return false;
    if (
      new RegExp(`^(DE${register}${register === 'X' ? '|[IF]DIV' : ''})$`).test(
        step.instruction.mnemonic,
      )
    )
      return true;
  }
  return false;
}

/** An indexed operand shows no label, so it counts only as a use of one that is there anyway. */
export function findIndexedUses(
  findings: Findings,
  states: ReadonlyMap<number, State>,
  isLabelled: (address: number) => boolean,
): void {
  for (const step of findings.steps) {
    const state = states.get(step.address);
    if (!state || !step.index || step.flow === 'call' || step.flow === 'jump') continue;
    const address = addressOf(step, state);
    if (address !== undefined && isLabelled(address))
      findings.refer(address, step.address, referenceBy(step).kind);
  }
}

/** The immediate operands that are addresses in the image, and not mere numbers. */
export function findAddressConstants(findings: Findings, texts: ReadonlySet<number>): void {
  const { rom, roots } = findings;
  for (const step of findings.steps) {
    const {
      instruction: { mode, mnemonic },
      operands: [value = 0],
      address,
    } = step;
    if (
      mode !== 'immediate' ||
      !/^(LD[DXY]|ADDD)$/.test(mnemonic) ||
      !rom.holds(value) ||
      value <= 0xff ||
      value >= 0xfff0
    )
      continue;
    const isTable = findings.has(value, FOUND.pointer) || findings.has(value + 2, FOUND.pointer);
    const isRoutine =
      findings.has(value, FOUND.start) && (roots.has(value) || findings.references.has(value));
    // D holds numbers far more often than addresses, and round ones most of all.
    const isLikely = mnemonic.endsWith('D')
      ? isRoutine && (value & 0xff) !== 0
      : !isCounter(step, findings) && (isRoutine || !findings.has(value, FOUND.code));
    if (isLikely || isTable || texts.has(value)) findings.refer(value, address, 'address');
  }
}
