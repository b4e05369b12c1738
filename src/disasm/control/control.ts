// What a person knows of an image, and wants every run of the disassembler to know.
import type { Range } from '../../text/quantities.js';

/** `pointers` lead to data, and `jumps` to code. */
export const DATA_TYPES = ['bytes', 'words', 'text', 'pointers', 'jumps'] as const;
export type DataType = (typeof DATA_TYPES)[number];

/** What follows each call of a routine: so many bytes, text up to its end, or nothing that it returns to. */
export const INLINE_KINDS = ['zero-text', 'eot-text', 'high-text', 'no-return'] as const;
export type InlineRule = number | (typeof INLINE_KINDS)[number];

export interface DataRange extends Range {
  readonly type: DataType;
}

export interface Hints {
  /** Where code begins. Each gets a label. */
  readonly entries?: readonly number[];
  /** Instructions that a run has executed. */
  readonly executed?: readonly number[];
  readonly names?: ReadonlyMap<number, string>;
  readonly comments?: ReadonlyMap<number, string>;
  /** Where two overlap, the later counts. */
  readonly data?: readonly DataRange[];
  readonly inline?: ReadonlyMap<number, InlineRule>;
  /** The name of what the word at an address points to. */
  readonly targetNames?: ReadonlyMap<number, string>;
}

export interface Bank extends Hints {
  readonly name: string;
  /** Where it is in the dump. */
  readonly offset: number;
  /** Where the processor sees it. */
  readonly at: Range;
}

export interface Control extends Hints {
  readonly chip?: string;
  /** Where a raw dump begins. */
  readonly base?: number;
  /** Where the registers are. Without it, INIT is followed. */
  readonly registers?: number;
  /** Whether all that decodes is code. */
  readonly linear?: boolean;
  readonly banks?: readonly Bank[];
  /** The files that m6811dis is told to read. `offset` is added to an image's own addresses. */
  readonly loads?: readonly { readonly path: string; readonly offset: number }[];
}

/** Why that cannot be a label, if it cannot. */
export function objectionToName(name: string): string | undefined {
  if (!/^[\p{L}_][\p{L}\d_.]*$/u.test(name))
    return 'a name has letters, digits, _ and dots, and begins with a letter or _';
  return /^[abxy]$/i.test(name) ? 'that is the name of a register' : undefined;
}

/** Where they disagree, the later one counts. */
export function mergeControls(...controls: readonly Control[]): Control {
  const listOf = <Item>(pick: (control: Control) => Iterable<Item> | undefined): Item[] =>
    controls.flatMap((control) => [...(pick(control) ?? [])]);
  const given = listOf((control) => Object.entries(control)).filter(
    ([, value]) => value !== undefined,
  );
  return {
    ...Object.fromEntries(given),
    entries: listOf(({ entries }) => entries),
    executed: listOf(({ executed }) => executed),
    names: new Map(listOf(({ names }) => names)),
    comments: new Map(listOf(({ comments }) => comments)),
    data: listOf(({ data }) => data),
    inline: new Map(listOf(({ inline }) => inline)),
    targetNames: new Map(listOf(({ targetNames }) => targetNames)),
    banks: listOf(({ banks }) => banks),
    loads: listOf(({ loads }) => loads),
  };
}
