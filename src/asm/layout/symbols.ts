// The symbol table. A name matches exactly, or else the only symbol that differs in case alone.
import type { Span } from '../../text/source.js';
import type { SymbolName } from '../syntax.js';

export interface SymbolEntry {
  readonly name: string;
  /** Undefined while it waits for another symbol, and for good if its definition is wrong. */
  value: number | undefined;
  readonly span: Span;
  /** The listing's rows of its definition and of its uses. */
  readonly row: number;
  uses: number[] | undefined;
  /** From a chip's include file. */
  builtIn: boolean;
  /** An earlier symbol whose name differs in case alone. */
  readonly alike: SymbolEntry | undefined;
}

/** What attempts at a program have found out too late, for the next one to know from the start. */
export interface Hindsight {
  /** Names that were matched case-blind before a better match was defined. */
  readonly notToGuess: Set<string>;
  /** Names from a chip's include file that the program defines for itself. */
  readonly overridden: Set<string>;
}

export function foldCase(name: string): string {
  return name.toLowerCase();
}

export class SymbolTable {
  private readonly exact = new Map<string, SymbolEntry>();
  /** The latest symbol for each folded name. */
  private readonly folded = new Map<string, SymbolEntry>();
  /** What each name that matched only case-blind was taken for. */
  private readonly guesses = new Map<string, SymbolEntry>();

  private closed = false;
  private outdated = false;

  constructor(private readonly hindsight: Hindsight) {}

  all(): IterableIterator<SymbolEntry> {
    return this.exact.values();
  }

  names(): IterableIterator<string> {
    return this.exact.keys();
  }

  exactly(name: string): SymbolEntry | undefined {
    return this.exact.get(name);
  }

  caseBlind(name: string, limit: number): readonly SymbolEntry[] {
    const all: SymbolEntry[] = [];
    let entry = this.folded.get(foldCase(name));
    for (; entry && all.length < limit; entry = entry.alike) all.unshift(entry);
    return all;
  }

  add(label: SymbolName, value: number | undefined, row: number): SymbolEntry {
    const { name } = label;
    const key = foldCase(name);
    const entry = {
      name,
      value,
      span: label,
      row,
      uses: undefined,
      builtIn: false,
      alike: this.folded.get(key),
    };
    this.exact.set(name, entry);
    this.folded.set(key, entry);
    return entry;
  }

  find(name: string): SymbolEntry | undefined {
    const exact = this.exact.get(name);
    if (exact || (!this.closed && this.hindsight.notToGuess.has(name))) return exact;
    const guess = this.folded.get(foldCase(name));
    if (!guess || guess.alike) return undefined;
    this.guesses.set(name, guess);
    return guess;
  }

  /** Whether the program has a definition of its own, above or below. */
  isOverridden(name: string): boolean {
    return this.exact.has(name) || this.hindsight.overridden.has(name);
  }

  override(name: string): void {
    this.hindsight.overridden.add(name);
    this.outdated = true;
  }

  /** Call when all symbols are in. False if a later definition has changed what a name meant. */
  close(): boolean {
    this.closed = true;
    for (const [name, guess] of [...this.guesses]) {
      if (this.find(name) === guess) continue;
      this.hindsight.notToGuess.add(name);
      this.outdated = true;
    }
    return !this.outdated;
  }
}
