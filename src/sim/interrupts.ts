// Which interrupt comes first. Requests are levels, worked out from the peripherals' flags.
import { VECTORS, type VectorName } from '../chips/vectors.js';
import { I, X } from './cpu/flags.js';

export interface InterruptSource {
  readonly vector: VectorName;
  isRequesting(): boolean;
}

export class Interrupts {
  /** Highest priority first. */
  private sources: InterruptSource[] = [];

  /** The higher a vector's address, the higher its priority. */
  add(source: InterruptSource): void {
    this.sources = [...this.sources, source].sort((a, b) => VECTORS[b.vector] - VECTORS[a.vector]);
  }

  addressOf(vector: VectorName): number {
    return VECTORS[vector];
  }

  /** The first request that the masks in `ccr` let through. */
  highest(ccr: number): VectorName | undefined {
    for (const source of this.sources) {
      const mask = source.vector === 'XIRQ' ? X : I;
      if (!(ccr & mask) && source.isRequesting()) return source.vector;
    }
    return undefined;
  }

  /** If the request has gone away during stacking, the chip uses the IRQ vector. */
  acknowledge(ccr: number): VectorName {
    return this.highest(ccr) ?? 'IRQ';
  }
}
