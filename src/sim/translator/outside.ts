// What translated code calls when an instruction needs more than plain memory.
import type { Cpu } from '../cpu/cpu.js';

/** Keeps the count a small integer in every JavaScript engine. */
const MOST_CYCLES = 1 << 28;

/** Translated code counts time down, as the cycles that are `left` to the horizon. */
export class Outside {
  /** As the last call left it. */
  left = 0;
  /** The cycle at which none are left. */
  end = 0;

  constructor(private readonly cpu: Cpu) {}

  resume(): number {
    const { cycles, horizon } = this.cpu.scheduler;
    const room = horizon - cycles;
    this.left = room <= 0 ? 0 : room < MOST_CYCLES ? room | 0 : MOST_CYCLES;
    this.end = cycles + this.left;
    return this.left;
  }

  /** Brings up to date what a peripheral or a debugger may look at. */
  share(left: number, instructionAddress: number, pc: number, sp: number): void {
    const { cpu } = this;
    cpu.scheduler.cycles = this.end - left;
    cpu.instructionAddress = instructionAddress;
    cpu.pc = pc;
    cpu.sp = sp;
  }

  callAttention(left: number): number {
    const { scheduler } = this.cpu;
    scheduler.cycles = this.end - left;
    scheduler.callAttention();
    return this.resume();
  }

  read(
    address: number,
    remaining: number,
    left: number,
    last: number,
    pc: number,
    sp: number,
    x: number,
    y: number,
  ): number {
    const { cpu } = this;
    this.share(left, last, pc, sp);
    cpu.x = x;
    cpu.y = y;
    const byte = cpu.bus.readSlowly(address, remaining);
    this.resume();
    return byte;
  }

  write(
    address: number,
    byte: number,
    remaining: number,
    left: number,
    last: number,
    pc: number,
    sp: number,
    x: number,
    y: number,
  ): number {
    const { cpu } = this;
    this.share(left, last, pc, sp);
    cpu.x = x;
    cpu.y = y;
    cpu.bus.writeSlowly(address, byte, remaining);
    return this.resume();
  }
}
