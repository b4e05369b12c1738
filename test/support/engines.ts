import { onTestFinished } from 'vitest';
import type { Machine } from '../../src/index.js';
import { internalsOf } from '../../src/sim/machine.js';
import { Translator } from '../../src/sim/translator/translator.js';

/** For this test, code counts as hot after so few cycles. */
export function translateAfter(cycles: number) {
  const usual = Translator.threshold;
  Translator.threshold = cycles;
  onTestFinished(() => void (Translator.threshold = usual));
}

/** Whether the next instruction has been translated. */
export function runsTranslated(machine: Machine) {
  const { engine } = internalsOf(machine).runner;
  return engine instanceof Translator && engine.runsTranslated(machine.registers.pc);
}
