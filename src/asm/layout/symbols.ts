// The symbol table. A name matches exactly, or else the only symbol that differs in case alone.
import type { Span } from '../../text/source.js';
import type { SymbolName } from '../syntax.js';

export interface SymbolEntry {
  readonly name: string;
  /** Undefined while it waits for another symbol, and for good if its definition is wrong. */
  value: number | undefined;
  readonly span: Span;
  /** The listing's rows: that of the definition, then those of the uses. */
  readonly rows: number[];
}

export function foldCase(name: string): string {
  return name.toLowerCase();
}

export class SymbolTable {
  private readonly exact = new Map<string, SymbolEntry>();
  private readonly folded = new Map<string, SymbolEntry[]>();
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

  caseBlind(name: string): readonly SymbolEntry[] {
    return this.folded.get(foldCase(name)) ?? [];
  }

  add(label: SymbolName, value: number | undefined, row: number): SymbolEntry {
    const { name } = label;
    const entry = { name, value, span: label, rows: [row] };
    this.exact.set(name, entry);
    const alike = this.folded.get(foldCase(name));
    if (alike) alike.push(entry);
    else this.folded.set(foldCase(name), [entry]);
    return entry;
  }

  find(name: string): SymbolEntry | undefined {
    const exact = this.exact.get(name);
    if (exact || this.notToGuess.has(name)) return exact;
    const alike = this.caseBlind(name);
    if (alike.length !== 1) return undefined;
    this.guesses.set(name, alike[0]!);
    return alike[0];
  }

  /** Call when all symbols are in. Gives the names whose match a later definition has changed. */
  close(): string[] {
    this.notToGuess = new Set();
    const guesses = [...this.guesses];
    return guesses.filter(([name, guess]) => this.find(name) !== guess).map(([name]) => name);
  }
}
