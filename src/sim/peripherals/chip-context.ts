// What a peripheral is built from.
import type { Chip } from '../../chips/chips.js';
import type { VectorName } from '../../chips/vectors.js';
import type { Core } from '../core.js';
import { I } from '../cpu/flags.js';
import type { Observable } from '../scheduler.js';
import type { Wiring } from '../wiring/wiring.js';
import type { RegisterBlock } from './register-block.js';
import type { Register } from './register.js';

export interface ChipContext {
  readonly core: Core;
  readonly chip: Chip;
  readonly registers: RegisterBlock;
  readonly wiring: Wiring;
}

/** A status bit with an interrupt. */
export class Flag implements Observable {
  constructor(
    private readonly core: Core,
    vector: VectorName,
    private readonly flags: Register,
    private readonly mask: number,
    private readonly enables: Register,
    private readonly enableMask = mask,
  ) {
    core.interrupts.add(vector, flags, mask, enables, enableMask);
  }

  raise(): void {
    if (!this.flags.has(this.mask)) this.flags.set(this.mask);
  }

  /** Raising a flag that has been up all along changes nothing. */
  isWatched(since: number): boolean {
    const { flags } = this;
    if (flags.has(this.mask) && flags.lastRaised <= since) return false;
    return (
      flags.isWatched(since) || (this.enables.has(this.enableMask) && !(this.core.cpu.masks & I))
    );
  }

  isNegligible(since: number): boolean {
    return !this.isWatched(since);
  }
}

/** Flags that clear in two steps: a read that sees them set, then some other access. */
export class ClearingSequence {
  private readonly state;

  constructor(
    private readonly core: Core,
    name: string,
    private readonly status: Register,
  ) {
    this.state = core.chipState(name, { seen: 0 });
    status.onRead((value) => (this.state.seen = value));
  }

  complete(flags: number): void {
    const cleared = this.state.seen & flags;
    if (cleared) this.core.scheduler.disturb();
    this.status.clear(cleared);
    this.disarm(flags);
  }

  disarm(flags: number): void {
    this.state.seen &= ~flags;
  }
}
