// Which immediate operands are addresses in the image, and not mere numbers.
import type { Step } from '../rom.js';
import { FOUND, type Findings } from '../trace/findings.js';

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
