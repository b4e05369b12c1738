// Gives each section its address.
import { ADDRESS_SPACE } from '../image/image.js';
import type { ObjectModule, ObjectSection } from '../image/object.js';
import type { Diagnostic } from '../text/diagnostic.js';
import { hexAddress, hexRange } from '../text/hex.js';
import { counted, quote } from '../text/words.js';
import { describeSite, problemAt } from './problems.js';

export interface Region {
  readonly first: number;
  readonly last: number;
  /** In the order in which they fill it. One that several regions name goes on in the next when one is full. */
  readonly segments: readonly string[];
}

export interface Placed {
  readonly module: ObjectModule;
  readonly section: ObjectSection;
  readonly address: number;
  /** Undefined if an ORG has placed it. */
  readonly region?: Region;
}

type Piece = Pick<Placed, 'module' | 'section'>;

/** The name under which the regions list a section: its own, in any case, or `.text` for `.text.main`. */
function listedName(name: string, listed: readonly string[]): string | undefined {
  const isAlike = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  const holds = (other: string): boolean => name.startsWith(`${other}.`);
  return listed.includes(name) ? name : (listed.find(isAlike) ?? listed.find(holds));
}

function overlap(a: Placed, b: Placed): boolean {
  return (
    Math.max(a.address, b.address) <
    Math.min(a.address + a.section.size, b.address + b.section.size)
  );
}

class Placer {
  readonly placed: Placed[] = [];
  private readonly next = new Map<Region, number>();

  /** Undefined if the region has no room for it. What is there already is stepped over. */
  tryIn(region: Region, piece: Piece): Placed | undefined {
    const { size, alignment } = piece.section;
    for (let from = this.next.get(region) ?? region.first; ;) {
      const candidate = { ...piece, address: Math.ceil(from / alignment) * alignment, region };
      if (candidate.address + size > region.last + 1) return undefined;
      const obstacle = this.placed.find((other) => overlap(other, candidate));
      if (!obstacle) {
        this.next.set(region, candidate.address + size);
        this.placed.push(candidate);
        return candidate;
      }
      from = obstacle.address + obstacle.section.size;
    }
  }

  freeIn(region: Region): number {
    const from = this.next.get(region) ?? region.first;
    const taken = ({ address, section }: Placed): number =>
      Math.max(Math.min(address + section.size, region.last + 1) - Math.max(address, from), 0);
    return Math.max(
      this.placed.reduce((free, each) => free - taken(each), region.last + 1 - from),
      0,
    );
  }
}

function placeFixed(pieces: readonly Piece[], { placed }: Placer, problems: Diagnostic[]): void {
  for (const piece of pieces) {
    const { address, bytes, size } = piece.section;
    if (address === undefined) continue;
    const own = { ...piece, address };
    // Reservations may share memory, as within one program.
    const other = placed.find((each) => overlap(each, own) && (bytes ?? each.section.bytes));
    if (other)
      problems.push(
        problemAt(
          own,
          `at ${hexAddress(Math.max(address, other.address))} this overlaps ${describeSite(other)}`,
        ),
      );
    if (address + size > ADDRESS_SPACE) problems.push(problemAt(own, 'this reaches past $FFFF'));
    placed.push(own);
  }
}

export function place(
  modules: readonly ObjectModule[],
  regions: readonly Region[],
  problems: Diagnostic[],
): Placed[] {
  const placer = new Placer();
  const pieces = modules.flatMap((module) =>
    module.sections.map((section) => ({ module, section })),
  );
  placeFixed(pieces, placer, problems);

  const listed = regions.flatMap(({ segments }) => segments);
  const waiting = new Map(
    pieces
      .filter(({ section }) => section.address === undefined)
      .map((piece) => [piece, listedName(piece.section.name, listed)]),
  );
  for (const region of regions) {
    for (const segment of region.segments) {
      for (const [piece, name] of waiting)
        if (name === segment && placer.tryIn(region, piece)) waiting.delete(piece);
    }
  }

  for (const [{ module, section }, name] of waiting) {
    if (section.size === 0) continue;
    const what = `the segment ${quote(section.name)}`;
    const region = regions.findLast(({ segments }) => segments.includes(name ?? ''));
    if (region) {
      const room = `${hexRange(region.first, region.last)} is full or too small, with ${counted(placer.freeIn(region), 'byte')} left`;
      problems.push(
        problemAt({ module }, `${what} has ${counted(section.size, 'byte')} here, and ${room}`),
      );
    } else {
      const hint = `name it in a region, as in --mem C000-CFFF=${section.name} or MEM c000-cfff ${section.name}`;
      problems.push(problemAt({ module }, `${what} has no place in memory`, hint));
    }
  }
  return placer.placed;
}
