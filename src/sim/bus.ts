// The address space. Plain memory costs one look-up in a page table; the rest takes the slow path.
import { ADDRESS_SPACE } from '../image/image.js';
import type { Scheduler } from './scheduler.js';
import type { Memory, Storage } from './storage.js';

const PAGE_BITS = 5;
const PAGE_SIZE = 1 << PAGE_BITS;
const IN_PAGE = PAGE_SIZE - 1;
const SLOW = -1;
const OPEN_BUS = 0xff;

/** Something at a range of addresses. Its functions get the distance from `first`. */
export interface Region {
  readonly first: number;
  readonly last: number;
  /** The bytes behind it, repeated if the range is larger. */
  readonly memory?: Memory;
  /** Whether the processor's writes go straight to `memory`. */
  readonly writable?: boolean;
  /** What a read would give, without its side effects. */
  readonly peek?: (offset: number) => number;
  readonly poke?: (offset: number, byte: number) => void;
  readonly read?: (offset: number) => number;
  readonly write?: (offset: number, byte: number) => void;
}

function storageIndex({ first }: Region, { offset, size }: Memory, address: number): number {
  return offset + ((address - first) % size);
}

export class Bus {
  /** For each page, where it begins in the storage, or SLOW. */
  private readonly readPages = new Int32Array(ADDRESS_SPACE / PAGE_SIZE).fill(SLOW);
  private readonly writePages = new Int32Array(ADDRESS_SPACE / PAGE_SIZE).fill(SLOW);
  private regions: readonly Region[] = [];
  private bytes: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly storage: Storage,
    private readonly scheduler: Scheduler,
  ) {}

  /** Where regions overlap, the earlier one wins. */
  map(regions: readonly Region[]): void {
    this.regions = regions;
    this.bytes = this.storage.bytes;
    for (let first = 0; first < ADDRESS_SPACE; first += PAGE_SIZE) this.mapPage(first);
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

  peek(address: number): number {
    const base = this.readPages[address >> PAGE_BITS]!;
    if (base === SLOW) return this.peekSlowly(address);
    return this.bytes[base + (address & IN_PAGE)]!;
  }

  peekWord(address: number): number {
    return (this.peek(address) << 8) | this.peek((address + 1) & 0xffff);
  }

  /** Puts a byte into whatever is there, ROM included, without side effects. */
  poke(address: number, byte: number): void {
    const region = this.regionAt(address);
    if (region?.memory) this.storage.load(storageIndex(region, region.memory, address), byte);
    else region?.poke?.(address - region.first, byte);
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

  hasMemory(address: number): boolean {
    return this.regionAt(address)?.memory !== undefined;
  }

  /** Whether anything was loaded or written there. Writing the blank value goes unnoticed. */
  isFilled(address: number): boolean {
    const region = this.regionAt(address);
    if (!region?.memory) return false;
    const index = storageIndex(region, region.memory, address);
    return this.storage.loaded[index] === 1 || this.bytes[index] !== region.memory.blank;
  }

  private regionAt(address: number): Region | undefined {
    for (const region of this.regions) {
      if (address >= region.first && address <= region.last) return region;
    }
    return undefined;
  }

  private mapPage(first: number): void {
    const last = first + IN_PAGE;
    const region = this.regions.find((each) => each.first <= last && each.last >= first);
    let base = SLOW;
    if (region?.memory && region.first <= first && region.last >= last) {
      base = storageIndex(region, region.memory, first);
      if (storageIndex(region, region.memory, last) !== base + IN_PAGE) base = SLOW;
    }
    this.readPages[first >> PAGE_BITS] = region?.peek ? SLOW : base;
    this.writePages[first >> PAGE_BITS] = region?.writable ? base : SLOW;
  }

  private peekSlowly(address: number): number {
    const region = this.regionAt(address);
    if (region?.peek) return region.peek(address - region.first);
    return region?.memory ? this.bytes[storageIndex(region, region.memory, address)]! : OPEN_BUS;
  }

  private readSlowly(address: number, remaining: number): number {
    this.scheduler.advanceTo(this.scheduler.cycles - 1 - remaining);
    const region = this.regionAt(address);
    return region?.read ? region.read(address - region.first) : this.peekSlowly(address);
  }

  private writeSlowly(address: number, byte: number, remaining: number): void {
    this.scheduler.advanceTo(this.scheduler.cycles - 1 - remaining);
    const region = this.regionAt(address);
    if (region?.memory && region.writable) {
      this.bytes[storageIndex(region, region.memory, address)] = byte;
    } else {
      region?.write?.(address - region.first, byte);
    }
  }
}
