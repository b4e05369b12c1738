// Changes to a machine from outside, which have the effects that a person would expect.
import { internalsOf, type Machine } from '../sim/machine.js';

/** D comes first, so that A and B win where all three are set. */
export const REGISTER_NAMES = ['d', 'a', 'b', 'x', 'y', 'sp', 'pc', 'ccr'] as const;
export type CpuRegister = (typeof REGISTER_NAMES)[number];

export function bitsIn(register: CpuRegister): number {
  return register === 'a' || register === 'b' || register === 'ccr' ? 8 : 16;
}

export function editRegister(machine: Machine, name: CpuRegister, value: number): void {
  const { registers } = machine;
  if (name === 'sp') internalsOf(machine).system.core.cpu.flow?.stackLoaded(value & 0xffff, false);
  if (name === 'd') Object.assign(registers, { a: value >> 8, b: value });
  else registers[name] = value;
}

/**
 * Memory takes the byte, ROM too. A control register or a device is written as by the processor, so
 * that pins follow. A register that only reports, such as SCSR or ADR1, is made to read so.
 */
export function editMemory(machine: Machine, address: number, byte: number): void {
  const { core, microcontroller } = internalsOf(machine).system;
  const region = core.bus.regionAt(address, 'write');
  const isReport = region?.poke && microcontroller?.registers.isReadOnly(address - region.origin);
  if (region?.write && !region.window && !isReport) region.write(address - region.origin, byte);
  else machine.poke(address, byte);
}
