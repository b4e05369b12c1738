// The symbol map that lies beside an image. It is valid assembly, so a program can include it.
import { decodeText } from '../text/decode.js';
import { SourceError } from '../text/diagnostic.js';
import { hexAddress } from '../text/hex.js';
import { splitLines, wholeLine } from '../text/source.js';

const VERSION = 1;

export interface SymbolMap {
  readonly symbols: ReadonlyMap<string, number>;
  /** Where the program begins, which S-records in AS11's form do not say. */
  readonly start?: number;
}

export function writeSymbolMap({ symbols, start }: SymbolMap): string {
  const lines = [`* hc11 symbol map, version ${VERSION}`];
  if (start !== undefined) lines.push(`* start ${hexAddress(start)}`);
  for (const [name, value] of [...symbols].sort(([, a], [, b]) => a - b)) {
    lines.push(`${name.padEnd(23)} EQU ${hexAddress(value)}`);
  }
  return lines.join('\n') + '\n';
}

/** Also reads AS11's symbol table, whose lines are `NAME c000`. Throws a `SourceError`. */
export function readSymbolMap(file: string, content: string | Uint8Array): SymbolMap {
  const symbols = new Map<string, number>();
  let start: number | undefined;
  for (const line of splitLines(file, decodeText(content))) {
    const text = line.text.trim();
    const version = /^\* hc11 symbol map, version (\d+)$/.exec(text)?.[1];
    if (Number(version) > VERSION) {
      throw new SourceError(wholeLine(line), 'this symbol map needs a newer release of hc11');
    }
    const named = /^\* start \$([\dA-F]{1,4})$/i.exec(text)?.[1];
    if (named) start = parseInt(named, 16);
    if (/^([*;]|$)/.test(text)) continue;

    const [, name, value] = /^(\S+)\s+(?:EQU\s+\$)?([\dA-F]{1,4})$/i.exec(text) ?? [];
    if (!name || !value) throw new SourceError(wholeLine(line), 'expected a symbol and its value');
    symbols.set(name, parseInt(value, 16));
  }
  return { symbols, start };
}

/** The exact name, or else the only one that differs from it in case alone. */
export function findSymbol(symbols: ReadonlyMap<string, number>, name: string): number | undefined {
  const matches = [...symbols].filter(([other]) => other.toLowerCase() === name.toLowerCase());
  return symbols.get(name) ?? (matches.length === 1 ? matches[0]![1] : undefined);
}
