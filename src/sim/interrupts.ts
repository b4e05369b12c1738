// Which interrupt comes first. Requests are levels, worked out from the peripherals' flags.
import { SPECIAL_VECTOR_SHIFT, VECTORS, type VectorName } from '../chips/vectors.js';
import { I, X } from './cpu/flags.js';

interface Byte {
  readonly value: number;
}

interface Flags extends Byte {
  /** To be called when hardware has raised or cleared one. */
  onFlagChange: (() => void) | undefined;
}

/** It requests while some bit of `flagMask` is set, and some bit of `enableMask`. */
export interface InterruptSource {
  readonly vector: VectorName;
  readonly flags: Byte;
  readonly flagMask: number;
  readonly enables: Byte;
  readonly enableMask: number;
}

/** A map is quicker than an object for a key that varies. */
const ADDRESSES = new Map(Object.entries(VECTORS));

function isRaised({ flags, flagMask }: InterruptSource): boolean {
  return (flags.value & flagMask) !== 0;
}

function firstRequest(sources: readonly InterruptSource[]): VectorName | undefined {
  for (const source of sources) {
    if (isRaised(source)) return source.vector;
  }
  return undefined;
}

export class Interrupts {
  /** In the special modes the vectors move, and opcode 00 is not illegal. */
  special = false;
  onAcknowledge: (vector: VectorName) => void = () => undefined;
  /** Highest priority first. */
  private readonly sources: InterruptSource[] = [];
  /** Those of them that are enabled, which are few, and all that need a look. */
  private maskable: readonly InterruptSource[] = [];
  private nonMaskable: readonly InterruptSource[] = [];
  private readonly watchers: (() => void)[] = [];

  add(
    vector: VectorName,
    flags: Flags,
    flagMask: number,
    enables: Byte,
    enableMask = flagMask,
  ): void {
    this.sources.push({ vector, flags, flagMask, enables, enableMask });
    flags.onFlagChange = this.tellWatchers;
  }

  /** The watcher is called whenever a request may have come or gone. */
  watch(watcher: () => void): void {
    this.watchers.push(watcher);
  }

  /** The sources that request now, whatever the CCR masks. */
  requests(): InterruptSource[] {
    return [...this.nonMaskable, ...this.maskable].filter(isRaised);
  }

  /** Which of those flags request that vector now, whatever the CCR masks. */
  requestingFlags(vector: VectorName, flags: Byte): number {
    let raised = 0;
    for (const source of this.maskable) {
      if (source.vector === vector && source.flags === flags) raised |= source.flagMask;
    }
    return raised & flags.value;
  }

  /** After the promoted source, the higher a vector's address, the higher its priority. */
  promote(promoted: VectorName): void {
    const rank = ({ vector }: InterruptSource): number =>
      vector === promoted ? 0x10000 : VECTORS[vector];
    this.sources.sort((a, b) => rank(b) - rank(a));
    this.noteEnables();
  }

  /** Call when an enable bit may have changed. */
  noteEnables(): void {
    const enabled = this.sources.filter(({ enables, enableMask }) => enables.value & enableMask);
    this.maskable = enabled.filter(({ vector }) => vector !== 'XIRQ');
    this.nonMaskable = enabled.filter(({ vector }) => vector === 'XIRQ');
    this.tellWatchers();
  }

  addressOf(vector: VectorName): number {
    return ADDRESSES.get(vector)! - (this.special ? SPECIAL_VECTOR_SHIFT : 0);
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

  private readonly tellWatchers = (): void => {
    for (const watcher of this.watchers) watcher();
  };
}
