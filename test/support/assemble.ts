import { expect } from 'vitest';
import { rangesOf, byteAt } from '../../src/image/image.js';
import { assemble, formatDiagnostic, type AssembleOptions, type Image } from '../../src/index.js';
import { hex } from '../../src/text/hex.js';

/** An image as `C000:8601 C010:39`. */
export function dump(image: Image) {
  const stretch = ({ first, last }: { first: number; last: number }) => {
    const bytes = Array.from({ length: last - first + 1 }, (_, at) => byteAt(image, first + at)!);
    return `${hex(first, 4)}:${Buffer.from(bytes).toString('hex').toUpperCase()}`;
  };
  return rangesOf(image).map(stretch).join(' ');
}

export function cleanAssembly(source: Parameters<typeof assemble>[0], options?: AssembleOptions) {
  const assembly = assemble(source, options);
  expect(assembly.diagnostics.map((each) => formatDiagnostic(each))).toEqual([]);
  return assembly;
}

export const atC000 = (lines: string) => ` org $c000\n${lines}\n`;
export const bytesAtC000 = (bytes: string) => `C000:${bytes.replaceAll(' ', '')}`;
