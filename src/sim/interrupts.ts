// Which interrupt comes first. Requests are levels, worked out from the peripherals' flags.
import { SPECIAL_VECTOR_SHIFT, VECTORS, type VectorName } from '../chips/vectors.js';
import { I, X } from './cpu/flags.js';

interface Byte {
  readonly value: number;
}

/** It requests while some bit of `flagMask` is set, and some bit of `enableMask`. */
export interface InterruptSource {
  readonly vector: VectorName;
  readonly flags: Byte;
  readonly flagMask: number;
  readonly enables: Byte;
  readonly enableMask: number;
}

function firstRequest(sources: readonly InterruptSource[]): VectorName | undefined {
  for (const { vector, flags, flagMask, enables, enableMask } of sources) {
    if (flags.value & flagMask && enables.value & enableMask) return vector;
  }
  return undefined;
}

export class Interrupts {
  /** In the special modes the vectors move, and opcode 00 is not illegal. */
  special = false;
  onAcknowledge: (vector: VectorName) => void = () => undefined;
  private readonly nonMaskable: InterruptSource[] = [];
  /** Highest priority first. */
  private readonly maskable: InterruptSource[] = [];

  add(
    vector: VectorName,
    flags: Byte,
    flagMask: number,
    enables: Byte,
    enableMask = flagMask,
  ): void {
    const sources = vector === 'XIRQ' ? this.nonMaskable : this.maskable;
    sources.push({ vector, flags, flagMask, enables, enableMask });
  }

  /** After the promoted source, the higher a vector's address, the higher its priority. */
  promote(promoted: VectorName): void {
    const rank = ({ vector }: InterruptSource): number =>
      vector === promoted ? 0x10000 : VECTORS[vector];
    this.maskable.sort((a, b) => rank(b) - rank(a));
  }

  addressOf(vector: VectorName): number {
    return VECTORS[vector] - (this.special ? SPECIAL_VECTOR_SHIFT : 0);
  }

  /** The first request that the masks in `ccr` let through. */
  highest(ccr: number): VectorName | undefined {
    const urgent = ccr & X ? undefined : firstRequest(this.nonMaskable);
    return urgent ?? (ccr & I ? undefined : firstRequest(this.maskable));
  }

  /** If the request has gone away during stacking, the chip uses the IRQ vector. */
  acknowledge(ccr: number): VectorName {
    const vector = this.highest(ccr) ?? 'IRQ';
    this.onAcknowledge(vector);
    return vector;
  }
}
