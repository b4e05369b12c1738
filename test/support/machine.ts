import { createMachine, type MachineOptions } from '../../src/index.js';
import { atC000, cleanAssembly } from './assemble.js';

export const LIMIT = { maxCycles: 5_000_000 };

/** A machine that is about to run these lines at $C000. */
export function machineWith(lines: string, options: MachineOptions = {}) {
  const { image, symbols } = cleanAssembly(atC000(lines));
  const machine = createMachine(options);
  machine.load(image);
  return Object.assign(machine, { symbol: (name: string) => symbols.get(name)! });
}

/** Turns the SCI on at 9600 baud, and leaves X at the registers. */
export const sciOn = (sccr2 = '$0c') =>
  ` ldx #$1000\n ldaa #$30\n staa $2b,x\n ldaa #${sccr2}\n staa $2d,x`;
export const BIT_CYCLES = 208;
export const FRAME_CYCLES = 10 * BIT_CYCLES;

export const PUTC = 'putc brclr $2e,x $80 putc\n staa $2f,x\n rts';
export const GETC = 'getc brclr $2e,x $20 getc\n ldaa $2f,x\n rts';
