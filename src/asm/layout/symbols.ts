// The symbol table. A name matches exactly, or else the only symbol that differs in case alone.
import type { Span } from '../../text/source.js';
import type { SymbolName } from '../syntax.js';

export interface SymbolEntry {
  readonly name: string;
  /** Undefined while it waits for another symbol, and for good if its definition is wrong. */
  value: number | undefined;
  readonly span: Span;
  /** The listing's rows of its definition and of its uses. */
  row: number;
  uses: number[] | undefined;
  /** An earlier symbol whose name differs in case alone. */
  readonly alike: SymbolEntry | undefined;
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

  /** `notToGuess` holds names for which an earlier attempt found case-blind matching premature. */
  constructor(private notToGuess: ReadonlySet<string>) {}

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
    const entry = { name, value, span: label, row, uses: undefined, alike: this.folded.get(key) };
    this.exact.set(name, entry);
    this.folded.set(key, entry);
    return entry;
  }

  find(name: string): SymbolEntry | undefined {
    const exact = this.exact.get(name);
    if (exact || this.notToGuess.has(name)) return exact;
    const guess = this.folded.get(foldCase(name));
    if (!guess || guess.alike) return undefined;
    this.guesses.set(name, guess);
    return guess;
  }

  /** Call when all symbols are in. Gives the names whose match a later definition has changed. */
  close(): string[] {
    this.notToGuess = new Set();
    const guesses = [...this.guesses];
    return guesses.filter(([name, guess]) => this.find(name) !== guess).map(([name]) => name);
  }
}
