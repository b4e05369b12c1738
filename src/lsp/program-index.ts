// An assembled program, looked up by file and line.
import type { Analysis } from '../asm/assemble.js';
import type { Row } from '../asm/layout/rows.js';
import type { SymbolEntry } from '../asm/layout/symbols.js';
import { SYMBOL } from '../asm/parse/scanner.js';
import { expressionsOf, leavesOf, type Statement, type SymbolName } from '../asm/syntax.js';
import { normalisePath } from '../text/files.js';
import { physicalSpan, type SourceLine, type Span } from '../text/source.js';

export interface Occurrence extends Span {
  readonly name: string;
  /** Undefined if the program does not define it. */
  readonly symbol: SymbolEntry | undefined;
  readonly isDefinition: boolean;
}

export interface IndexedLine {
  readonly row: Row;
  readonly statement: Statement;
}

/** A line that does not parse has no expressions, but a rename must not miss its names. */
function namesByLooks({ line, operation }: Statement): SymbolName[] {
  if (!operation) return [];
  const operand = /^\s*[^\s;]*/.exec(line.text.slice(operation.end))![0];
  const names = new RegExp(`(?<![\\w$'"])${SYMBOL.source}`, 'gu');
  return [...operand.matchAll(names)].map(({ 0: name, index }) => {
    const start = operation.end + index;
    return { kind: 'symbol', name, line, start, end: start + name.length };
  });
}

function usesIn(statement: Statement): SymbolName[] {
  if (!statement.action) return namesByLooks(statement);
  return expressionsOf(statement.action)
    .flatMap(leavesOf)
    .filter((leaf) => leaf.kind === 'symbol');
}

export class ProgramIndex {
  /** A continued statement stands under each of its lines. */
  private readonly files = new Map<string, Map<number, IndexedLine>>();

  constructor(readonly analysis: Analysis) {
    let [lastFile, lines] = ['', new Map<number, IndexedLine>()];
    for (const indexed of analysis.lines) {
      const { line, number, active } = indexed.row;
      if (number === 0) continue;
      if (line.file !== lastFile) {
        lastFile = line.file;
        lines = this.files.get(normalisePath(lastFile)) ?? new Map<number, IndexedLine>();
        this.files.set(normalisePath(lastFile), lines);
      }
      // Of a file that is included twice, the first time that a line counts is shown.
      for (const piece of line.pieces ?? [{ line }]) {
        const earlier = lines.get(piece.line.number);
        if (!earlier || (active && !earlier.row.active)) lines.set(piece.line.number, indexed);
      }
    }
  }

  has(path: string): boolean {
    return this.analysis.assembly.paths.some((each) => normalisePath(each) === path);
  }

  lineAt(path: string, number: number): IndexedLine | undefined {
    return this.files.get(path)?.get(number);
  }

  linesOf(path: string): IndexedLine[] {
    return [...new Set(this.files.get(path)?.values())];
  }

  occurrencesIn({ statement }: IndexedLine): Occurrence[] {
    const { label, action } = statement;
    const defined = action?.kind === 'equate' ? action.name : label;
    return [...(defined ? [defined] : []), ...usesIn(statement)].map((name) => ({
      ...physicalSpan(name),
      name: name.name,
      symbol: this.analysis.symbols.find(name.name),
      isDefinition: name === defined,
    }));
  }

  /** `column` counts from 0, and may be just past the name. */
  occurrenceAt(path: string, number: number, column: number): Occurrence | undefined {
    const indexed = this.lineAt(path, number);
    return (indexed ? this.occurrencesIn(indexed) : []).find(
      ({ line, start, end }) => line.number === number && start <= column && column <= end,
    );
  }

  /** Those in skipped branches too. */
  occurrencesOf({ name, symbol }: Occurrence): Occurrence[] {
    const folded = (symbol?.name ?? name).toLowerCase();
    const mayHave = ({ text }: SourceLine): boolean => text.toLowerCase().includes(folded);
    return [...this.files.keys()]
      .flatMap((path) => this.linesOf(path))
      .filter(({ row }) => mayHave(row.line))
      .flatMap((indexed) => this.occurrencesIn(indexed))
      .filter((other) => (symbol ? other.symbol === symbol : other.name === name));
  }

  /** The line that defines it, unless that is in a built-in file. */
  definingLine({ span, builtIn }: SymbolEntry): IndexedLine | undefined {
    return builtIn ? undefined : this.lineAt(normalisePath(span.line.file), span.line.number);
  }
}
