// Which interrupt comes first. Requests are levels, worked out from the peripherals' flags.
import { SPECIAL_VECTOR_SHIFT, VECTORS, type VectorName } from '../chips/vectors.js';
import { I, X } from './cpu/flags.js';
import { inTurn } from './listeners.js';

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
  for (let index = 0; index < sources.length; index++) {
    if (isRaised(sources[index]!)) return sources[index]!.vector;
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
  /** Each entry asks for its vector more than once, and most often for the same as the one before. */
  private lastVector: VectorName = 'RESET';
  private lastAddress: number = VECTORS.RESET;
  private watcher: (() => void) | undefined = undefined;
  /** The first of `maskable` that requests, or null if that has to be worked out again. */
  private firstMaskable: VectorName | undefined | null = null;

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
    this.watcher = inTurn(this.watcher, watcher);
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
    if (vector !== this.lastVector) this.lastAddress = ADDRESSES.get((this.lastVector = vector))!;
    return this.lastAddress - (this.special ? SPECIAL_VECTOR_SHIFT : 0);
  }

  /** The first request that the masks in `ccr` let through. */
  highest(ccr: number): VectorName | undefined {
    const urgent = ccr & X ? undefined : firstRequest(this.nonMaskable);
    if (urgent !== undefined || ccr & I) return urgent;
    if (this.firstMaskable === null) this.firstMaskable = firstRequest(this.maskable);
    return this.firstMaskable;
  }

  /** If the request has gone away during stacking, the chip uses the IRQ vector. */
  acknowledge(ccr: number): VectorName {
    const vector = this.highest(ccr) ?? 'IRQ';
    this.onAcknowledge(vector);
    return vector;
  }

  private readonly tellWatchers = (): void => {
    this.firstMaskable = null;
    this.watcher?.();
  };
}
