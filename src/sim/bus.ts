// The address space. Plain memory costs one look-up in a page table; the rest takes the slow path.
import { ADDRESS_SPACE } from '../image/image.js';
import { contains, type Range } from '../text/quantities.js';
import { indexIn, uniform, type Region } from './region.js';
import type { Scheduler } from './scheduler.js';
import type { Storage } from './storage.js';

export const PAGE_BITS = 5;
const PAGE_SIZE = 1 << PAGE_BITS;
export const IN_PAGE = PAGE_SIZE - 1;
const SLOW = -1;
const OPEN_BUS = 0xff;

export class Bus {
  /** Told which addresses may now lead elsewhere. */
  onRemap: (range: Range) => void = () => undefined;
  /** For each page, where it begins in the storage, or SLOW. */
  readonly readPages = new Int32Array(ADDRESS_SPACE / PAGE_SIZE).fill(SLOW);
  readonly writePages = new Int32Array(ADDRESS_SPACE / PAGE_SIZE).fill(SLOW);
  private readers: readonly Region[] = [];
  private writers: readonly Region[] = [];
  private bytes: Uint8Array = new Uint8Array(0);
  private stretched = false;

  constructor(
    private readonly storage: Storage,
    private readonly scheduler: Scheduler,
  ) {}

  /** Whether some region makes its cycles longer. Every access then takes the slow path. */
  get stretches(): boolean {
    return this.stretched;
  }

  /** Where regions overlap, the earlier one wins. */
  map(given: readonly Region[]): void {
    const regions = given.map(uniform);
    this.readers = regions.filter(({ only }) => only !== 'write');
    this.writers = regions.filter(({ only }) => only !== 'read');
    this.bytes = this.storage.bytes;
    this.stretched = regions.some(({ stretch }) => stretch);
    this.refresh({ first: 0, last: ADDRESS_SPACE - 1 });
  }

  /** Call after a change to the memory that is behind these addresses. */
  refresh(range: Range): void {
    this.mapPages(
      range,
      this.readers,
      this.readPages,
      (region) => !region.read && !region.window?.busy,
    );
    this.mapPages(
      range,
      this.writers,
      this.writePages,
      (region) => region.writable === true && !region.write,
    );
    this.onRemap(range);
  }

  /** `remaining` is how many cycles of the instruction follow this access. */
  read(address: number, remaining: number): number {
    const base = this.readPages[address >> PAGE_BITS]!;
    if (base === SLOW) return this.readSlowly(address, remaining);
    return this.bytes[base + (address & IN_PAGE)]!;
  }

  write(address: number, byte: number, remaining: number): void {
    const base = this.writePages[address >> PAGE_BITS]!;
    if (base === SLOW) this.writeSlowly(address, byte, remaining);
    else this.bytes[base + (address & IN_PAGE)] = byte;
  }

  /** A byte of the program. It has no side effects, but cannot see into a busy memory. */
  fetch(address: number): number {
    const base = this.readPages[address >> PAGE_BITS]!;
    if (base !== SLOW) return this.bytes[base + (address & IN_PAGE)]!;
    return this.regionAt(address)?.window?.busy ? OPEN_BUS : this.peek(address);
  }

  peek(address: number): number {
    const base = this.readPages[address >> PAGE_BITS]!;
    if (base !== SLOW) return this.bytes[base + (address & IN_PAGE)]!;
    const region = this.regionAt(address);
    if (region?.window) return this.bytes[indexIn(region, region.window, address)]!;
    return region?.peek?.(address - region.origin) ?? OPEN_BUS;
  }

  peekWord(address: number): number {
    return (this.peek(address) << 8) | this.peek((address + 1) & 0xffff);
  }

  /** Puts a byte into whatever is there, ROM included, without side effects. */
  poke(address: number, byte: number): void {
    const region = this.regionAt(address);
    if (region?.window) this.storage.load(indexIn(region, region.window, address), byte);
    else region?.poke?.(address - region.origin, byte);
  }

  pokeWord(address: number, word: number): void {
    this.poke(address, word >> 8);
    this.poke((address + 1) & 0xffff, word & 0xff);
  }

  /** Leaves the byte as if nothing had ever been loaded there. */
  erase(address: number): void {
    const region = this.regionAt(address);
    if (!region?.window) return;
    const { blank } = region.window;
    this.storage.program(indexIn(region, region.window, address), blank, blank);
  }

  /** Where `length` bytes from `address` lie in the storage, or -1 unless plainly in a row. */
  plainIndex(address: number, length: number): number {
    const indexOf = (at: number): number => {
      const base = this.readPages[at >> PAGE_BITS] ?? SLOW;
      return base === SLOW ? SLOW : base + (at & IN_PAGE);
    };
    const index = indexOf(address);
    return indexOf(address + length - 1) === index + length - 1 ? index : SLOW;
  }

  /** Whether anything was loaded or written there. Writing the blank value goes unnoticed. */
  isFilled(address: number): boolean {
    const region = this.regionAt(address);
    if (!region?.window) return false;
    const index = indexIn(region, region.window, address);
    return this.storage.loaded[index] === 1 || this.bytes[index] !== region.window.blank;
  }

  regionAt(address: number, access: 'read' | 'write' = 'read'): Region | undefined {
    const regions = access === 'read' ? this.readers : this.writers;
    for (let index = 0; index < regions.length; index++) {
      if (contains(regions[index]!, address)) return regions[index];
    }
    return undefined;
  }

  /** The lowest priority goes first, so that higher ones paint over it. */
  private mapPages(
    range: Range,
    regions: readonly Region[],
    pages: Int32Array,
    isPlain: (region: Region) => boolean,
  ): void {
    pages.fill(SLOW, range.first >> PAGE_BITS, (range.last >> PAGE_BITS) + 1);
    if (this.stretched) return;
    for (const region of regions.toReversed()) {
      const window = isPlain(region) ? region.window : undefined;
      const from = Math.max(region.first, range.first & ~IN_PAGE) & ~IN_PAGE;
      for (let at = from; at <= Math.min(region.last, range.last | IN_PAGE); at += PAGE_SIZE) {
        const isWhole = window && at >= region.first && at + IN_PAGE <= region.last;
        const inRow = isWhole && ((at - region.origin) % window.size) + IN_PAGE < window.size;
        pages[at >> PAGE_BITS] = inRow ? indexIn(region, window, at) : SLOW;
      }
    }
  }

  /** Brings time to the access. An event on the way can change what is at the address. */
  private reach(address: number, access: 'read' | 'write', remaining: number): Region | undefined {
    const { scheduler } = this;
    if (this.stretched) scheduler.cycles += this.regionAt(address, access)?.stretch ?? 0;
    scheduler.advanceTo(scheduler.cycles - 1 - remaining);
    return this.regionAt(address, access);
  }

  private readSlowly(address: number, remaining: number): number {
    const region = this.reach(address, 'read', remaining);
    if (region?.read) return region.read(address - region.origin);
    return region?.window?.busy?.() ?? this.peek(address);
  }

  private writeSlowly(address: number, byte: number, remaining: number): void {
    const region = this.reach(address, 'write', remaining);
    if (region?.window && region.writable)
      this.bytes[indexIn(region, region.window, address)] = byte;
    region?.write?.(address - region.origin, byte);
  }
}
