// What lies where, for a debugger.
import type { Placement } from '../../image/line-map.js';
import type { Row } from '../layout/rows.js';
import type { SymbolEntry } from '../layout/symbols.js';

function kindOf({ instruction, offset }: Row): Placement['kind'] {
  if (instruction) return 'instruction';
  return offset === undefined ? 'reserved' : 'data';
}

export function placementsOf(rows: readonly Row[], symbols: readonly SymbolEntry[]): Placement[] {
  const definedAt = new Map(symbols.map((symbol) => [symbol.span.line, symbol]));
  const labels = new Map<number, string>();
  const placements: Placement[] = [];
  for (const row of rows) {
    const { address, size, line } = row;
    const symbol = definedAt.get(line);
    // This takes `NAME EQU *` for a label too, but no other constant.
    if (symbol?.value === address && !symbol.builtIn) labels.set(address, symbol.name);
    if (size > 0)
      placements.push({ address, size, kind: kindOf(row), line, label: labels.get(address) });
  }
  return placements;
}
