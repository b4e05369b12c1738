import { expect, it } from 'vitest';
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

/** Lines at $C000, and their bytes. With a pattern, they get one warning, which it matches. */
export type Fixture = [name: string, lines: string, bytes: string, warning?: RegExp];

export function testFixtures(fixtures: Fixture[], options?: AssembleOptions) {
  it.each(fixtures.map((fixture) => [fixture[0], fixture] as const))(
    '%s',
    (_, [, lines, bytes, warning]) => {
      const { image, diagnostics } = assemble(atC000(lines), options);
      const messages = diagnostics.map((each) => formatDiagnostic(each));
      expect(messages).toEqual(warning ? [expect.stringMatching(warning)] : []);
      expect(dump(image)).toBe(bytes.includes(':') ? bytes : bytesAtC000(bytes));
    },
  );
}

/** Lines at $C000, and the one error that they get. */
export function testErrors(cases: [lines: string, error: RegExp][], options?: AssembleOptions) {
  it.each(cases)('refuses %j', (lines, error) => {
    const { image, diagnostics } = assemble(atC000(lines), options);
    expect(diagnostics.map((each) => formatDiagnostic(each))).toEqual([
      expect.stringMatching(error),
    ]);
    expect([diagnostics[0].severity, image.blocks]).toEqual(['error', []]);
  });
}
