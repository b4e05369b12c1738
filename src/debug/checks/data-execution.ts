// Running into bytes that the source gave as data.
import { byteAt } from '../../image/image.js';
import type { Decoded } from '../../isa/decode.js';
import type { CheckContext } from './context.js';

/** Two idioms: `FCB $8C` to skip the next instruction, and `FCB $7E` with `FDB` for a JMP. */
function isDeliberate({ code, monitor }: CheckContext, address: number, decoded: Decoded): boolean {
  const { instruction, bytes, operands } = decoded;
  if (instruction?.mode === 'extended' && /^J(MP|SR)$/.test(instruction.mnemonic))
    return code.beginsInstruction(operands[0]!) || monitor.holds(operands[0]!);
  return (
    bytes.length > 1 &&
    code.placementAt(address)?.size === 1 &&
    code.beginsInstruction(address + 1) &&
    code.beginsInstruction(address + bytes.length)
  );
}

export function checkDataExecution(context: CheckContext): void {
  const { code, core } = context;
  const isData = (address: number): boolean => code.placementAt(address)?.kind === 'data';
  context.onFirstRun.push((address, decoded) => {
    const from = core.cpu.instructionAddress;
    const wasReplaced = (): boolean => decoded.bytes[0] !== byteAt(code.program.image, address);
    if (!isData(address) || isData(from) || wasReplaced()) return;
    if (isDeliberate(context, address, decoded)) return;
    const hasFallenIn = from >= 0 && from + context.decode(from).bytes.length === address;
    context.warn('executes-data', {
      message: `the program executes the data at ${code.nameOf(address)}`,
      hint: hasFallenIn
        ? 'end the code above it with RTS or a branch, or move the data'
        : `it came from ${from < 0 ? 'the start address' : code.placeOf(from)}; make that lead to code`,
      address,
    });
  });
}
