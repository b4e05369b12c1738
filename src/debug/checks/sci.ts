// Using a half of the SCI that is off.
import { BIT } from '../../chips/registers.js';
import type { CheckContext } from './context.js';

const { TE, RE, RDRF } = BIT;

/** Whether the instruction that reads SCSR, or the one after it, picks out RDRF. */
function testsRdrf(context: CheckContext, address: number): boolean {
  const { instruction, operands, bytes } = context.decode(address);
  if (/^BR(SET|CLR)$/.test(instruction?.mnemonic ?? '')) return operands[1] === RDRF;
  const next = context.decode(address + bytes.length);
  const isTest = /^(AND|BIT)[AB]$/.test(next.instruction?.mnemonic ?? '');
  return isTest && next.instruction?.mode === 'immediate' && next.operands[0] === RDRF;
}

export function checkSci(context: CheckContext): void {
  const { chip, core, tracker } = context;
  if (!chip) return;
  const { SCCR2, SCSR, SCDR } = chip.sci.registers;
  SCDR.onWrite(() => {
    if (SCCR2.has(TE)) return;
    context.warn('sci-off', {
      message: "this byte is not sent, as the SCI's transmitter is off",
      hint: 'set TE in SCCR2 first',
      blamesCaller: true,
    });
  });

  // A program that only transmits polls a great deal, from few places.
  const harmless = new Set<number>();
  SCSR.onRead(() => {
    const address = core.cpu.instructionAddress;
    if (SCCR2.has(RE) || harmless.has(address)) return;
    if (!testsRdrf(context, address)) {
      harmless.add(address);
    } else if (!tracker.calls.frames(address).some(({ vector }) => vector === 'SCI')) {
      context.warn('sci-off', {
        message: "no byte can come, as the SCI's receiver is off",
        hint: 'set RE in SCCR2 first',
        blamesCaller: true,
      });
    }
  });
}
