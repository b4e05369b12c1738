// How the processor responds to an interrupt request between instructions.
import type { VectorName } from '../../chips/vectors.js';
import { VECTOR_CYCLES, type Cpu } from './cpu.js';
import { I } from './flags.js';

const ENTRY_CYCLES = 14;

/** The request that the processor would serve now. */
export function dueInterrupt(cpu: Cpu): VectorName | undefined {
  if (cpu.activity === 'stopped') return undefined;
  const lagging = cpu.unmaskedAt === cpu.scheduler.cycles;
  return cpu.interrupts.highest(lagging ? cpu.ccr | I : cpu.ccr);
}

export function enterInterrupt(cpu: Cpu): void {
  const { scheduler } = cpu;
  if (cpu.activity === 'waiting') {
    // WAI has stacked the registers already.
    scheduler.cycles += VECTOR_CYCLES;
    cpu.activity = 'running';
  } else {
    scheduler.cycles += ENTRY_CYCLES;
    cpu.stackRegisters(1 + VECTOR_CYCLES);
  }
  // The vector is chosen only now, so a later request of higher priority wins.
  scheduler.advanceTo(scheduler.cycles - VECTOR_CYCLES);
  cpu.takeVector(cpu.interrupts.acknowledge(cpu.ccr));
}
