// Chooses among an instruction's forms.
import type { Instruction } from '../../isa/instruction.js';
import type { ActionOf, Expression } from '../syntax.js';

/** `valueSoFar` gives undefined for a forward reference, which stays extended as in AS11. */
export function chooseForm(
  { forms, mode, values }: ActionOf<'instruction'>,
  valueSoFar: (expression: Expression) => number | undefined,
): Instruction {
  if (mode !== 'memory') return forms[mode]!;
  const { direct, extended } = forms;
  if (!direct || !extended) return (direct ?? extended)!;

  const operand = values[0]!;
  if (operand.kind === 'narrow' || operand.kind === 'low') return direct;
  if (operand.kind === 'wide') return extended;
  const address = valueSoFar(operand) ?? -1;
  return address >= 0 && address <= 0xff ? direct : extended;
}
