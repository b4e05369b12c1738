// For one kind of access, which pages of the address space are plain memory, and where they lie.
import { ADDRESS_SPACE } from '../image/image.js';
import type { Range } from '../text/quantities.js';
import type { Region, Window } from './region.js';
import type { Storage } from './storage.js';

export const PAGE_BITS = 5;
const PAGE_SIZE = 1 << PAGE_BITS;
export const IN_PAGE = PAGE_SIZE - 1;
export const SLOW = -1;

function pageSpan({ first, last }: Range): [start: number, end: number] {
  return [first >> PAGE_BITS, (last >> PAGE_BITS) + 1];
}

export class PageTable {
  /** For each page, where it begins in the storage, or SLOW. */
  private readonly plain = new Int32Array(ADDRESS_SPACE / PAGE_SIZE).fill(SLOW);
  /** The same, with the watched pages SLOW too. */
  readonly unwatched = this.plain.slice();
  private watched: readonly Range[] = [];

  /** Pages in which `guarded` has a guard count as watched. */
  constructor(
    private readonly isPlain: (region: Region) => boolean,
    private readonly guarded?: Storage,
  ) {}

  /** The address's place in the storage, or SLOW. */
  indexOf(address: number): number {
    const base = this.plain[address >> PAGE_BITS] ?? SLOW;
    return base === SLOW ? SLOW : base + (address & IN_PAGE);
  }

  /** The lowest priority goes first, so that higher ones paint over it. */
  map(range: Range, regions: readonly Region[]): void {
    const { plain } = this;
    plain.fill(SLOW, ...pageSpan(range));
    for (const region of regions.toReversed()) {
      const first = Math.max(region.first, range.first & ~IN_PAGE);
      const last = Math.min(region.last, range.last | IN_PAGE);
      if (first > last) continue;
      plain.fill(SLOW, ...pageSpan({ first, last }));
      if (region.window && this.isPlain(region))
        this.mapWholePages(region, region.window, { first, last });
    }
    this.watch();
  }

  watch(ranges = this.watched): void {
    this.watched = ranges;
    this.unwatched.set(this.plain);
    for (const range of ranges) this.unwatched.fill(SLOW, ...pageSpan(range));
    const { guarded, plain, unwatched } = this;
    if (!guarded?.hasGuards) return;
    for (let page = 0; page < plain.length; page++) {
      const base = plain[page]!;
      if (base !== SLOW && (guarded.isNearGuard(base) || guarded.isNearGuard(base + IN_PAGE)))
        unwatched[page] = SLOW;
    }
  }

  /** A page in which the window begins again stays slow. */
  private mapWholePages(
    { origin }: Region,
    { offset, size }: Window,
    { first, last }: Range,
  ): void {
    const start = (first + IN_PAGE) & ~IN_PAGE;
    let inWindow = start - origin;
    for (let at = start; at + IN_PAGE <= last; at += PAGE_SIZE, inWindow += PAGE_SIZE) {
      if (inWindow >= size) inWindow %= size;
      if (inWindow + IN_PAGE < size) this.plain[at >> PAGE_BITS] = offset + inWindow;
    }
  }
}
