import { formatDiagnostic, link, memoryFiles, type LinkOptions } from '../../src/index.js';
import { cleanAssembly } from './assemble.js';

export const REGIONS = [
  { first: 0xc000, last: 0xcfff, segments: ['CODE'] },
  { first: 0x10, last: 0xff, segments: ['ZERO'] },
  { first: 0x2000, last: 0x20ff, segments: ['VARS'] },
];

/** The object `NAME.o` of the source `NAME.a`. */
export function objectOf(name: string, source: string) {
  const assembly = cleanAssembly(source, { path: `${name}.a`, dialect: 'sasm', relocatable: true });
  return { path: `${name}.o`, content: assembly.object() };
}

export function linked(sources: Record<string, string>, options: LinkOptions = {}) {
  const named = Object.entries(sources);
  const files = memoryFiles(Object.fromEntries(named.map(([name, text]) => [`${name}.a`, text])));
  const result = link(
    named.map(([name, text]) => objectOf(name, text)),
    { regions: REGIONS, files, ...options },
  );
  return { ...result, messages: result.diagnostics.map((each) => formatDiagnostic(each)) };
}
