import { bitsOf, type RegisterDescription } from '../../chips/registers.js';

/** `PR1, PR0` */
export function bitNames(register: RegisterDescription, mask: number): string {
  const bits = bitsOf(register).filter(([, bit]) => bit & mask);
  return bits.map(([name]) => name).join(', ');
}
