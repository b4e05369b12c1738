// The chip's registers. It stores their bits; peripherals add what reading and writing them does.
import {
  REGISTERS,
  bitsOf,
  type RegisterDescription,
  type RegisterName,
} from '../../chips/registers.js';
import type { Region } from '../bus.js';
import type { Core } from '../core.js';
import type { Scheduler } from '../scheduler.js';

const BLOCK_SIZE = 0x40;

/** One byte of the block. */
export class Register {
  lastRead = -1;
  private readonly readListeners: ((value: number) => void)[] = [];
  private readonly writeListeners: ((written: number, previous: number) => void)[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    public value = 0,
    private readonly writable = 0,
  ) {}

  has(mask: number): boolean {
    return (this.value & mask) !== 0;
  }

  /** For hardware that raises a flag, which may request an interrupt. */
  set(mask: number): void {
    this.value |= mask;
    this.scheduler.callAttention();
  }

  clear(mask: number): void {
    this.value &= ~mask;
  }

  onRead(listener: (value: number) => void): void {
    this.readListeners.push(listener);
  }

  /** Listeners run once the writable bits are stored. */
  onWrite(listener: (written: number, previous: number) => void): void {
    this.writeListeners.push(listener);
  }

  read(): number {
    const { value } = this;
    this.lastRead = this.scheduler.now;
    for (const listener of this.readListeners) listener(value);
    return value;
  }

  write(byte: number): void {
    const previous = this.value;
    this.value = (previous & ~this.writable) | (byte & this.writable);
    if (this.value !== previous) this.scheduler.disturb();
    this.scheduler.callAttention();
    for (const listener of this.writeListeners) listener(byte, previous);
  }
}

function writableBits(description: RegisterDescription): number {
  const named = bitsOf(description).reduce((all, [, mask]) => all | mask, 0);
  return (named || 0xff) & ~(description.readOnly ?? 0);
}

export class RegisterBlock {
  private readonly registers: Register[];

  constructor(core: Core) {
    const { scheduler } = core;
    const registers = Array.from({ length: BLOCK_SIZE }, () => new Register(scheduler));
    for (const description of Object.values<RegisterDescription>(REGISTERS)) {
      const { offset, size = 1, reset } = description;
      for (let byte = 0; byte < size; byte++) {
        registers[offset + byte] = new Register(scheduler, reset, writableBits(description));
      }
    }
    this.registers = registers;

    core.state('registers', {
      get values(): number[] {
        return registers.map(({ value }) => value);
      },
      set values(values) {
        registers.forEach((register, offset) => {
          register.value = values[offset] ?? 0;
          register.lastRead = -1;
        });
      },
    });
  }

  get(name: RegisterName): Register {
    return this.registers[REGISTERS[name].offset]!;
  }

  regionAt(first: number): Region {
    const { registers } = this;
    return {
      first,
      last: first + registers.length - 1,
      peek: (offset) => registers[offset]!.value,
      poke: (offset, byte) => (registers[offset]!.value = byte),
      read: (offset) => registers[offset]!.read(),
      write: (offset, byte) => registers[offset]!.write(byte),
    };
  }
}
