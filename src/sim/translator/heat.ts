// Where the interpreter spends its time, and so what is worth translating next.
import { ADDRESS_SPACE } from '../../image/image.js';

export const PATCH_SIZE = 64;
const PATCHES = ADDRESS_SPACE / PATCH_SIZE;

/** Counts by patches of the address space. A region is made of whole patches. */
export class Heat {
  private readonly cycles = new Float64Array(PATCHES);
  /** Those with any cycles. */
  private readonly used = new Set<number>();
  /** How often each has been translated. It must get twice as hot for the next time. */
  private readonly translations = new Uint8Array(PATCHES);
  /** Its code has been rewritten, so it does not come along with its neighbours. */
  private readonly isVolatile = new Uint8Array(PATCHES);

  add(address: number, cycles: number): void {
    const patch = Math.floor(address / PATCH_SIZE);
    if (this.cycles[patch] === 0 && cycles > 0) this.used.add(patch);
    this.cycles[patch]! += cycles;
  }

  noteRewrite(address: number): void {
    const patch = Math.floor(address / PATCH_SIZE);
    this.isVolatile[patch] = 1;
    this.translations[patch]! += 2;
  }

  noteTranslation(patch: number): void {
    this.used.delete(patch);
    this.cycles[patch] = this.isVolatile[patch] = 0;
    this.translations[patch] = Math.min(this.translations[patch]! + 1, 0x80);
  }

  isHot(patch: number, threshold: number): boolean {
    return this.cycles[patch]! >= threshold * 2 ** this.translations[patch]!;
  }

  /** The patches that have run, in the order in which they should join a region. None unless one is hot. */
  candidates(threshold: number): number[] {
    const warm = [...this.used].filter(
      (patch) => !this.isVolatile[patch] || this.isHot(patch, threshold),
    );
    const seed = warm.find((patch) => this.isHot(patch, threshold));
    if (seed === undefined) return [];
    return warm.sort((one, other) => Math.abs(one - seed) - Math.abs(other - seed));
  }
}
