import { expect } from 'vitest';
import { assemble, disassemble, type DisassembleOptions, type Image } from '../../src/index.js';
import { cleanAssembly, dump } from './assemble.js';

export function expectRebuilt(source: string, image: Image) {
  expect(dump(assemble(source).image)).toBe(dump(image));
}

/** The disassembly of lines at $E000, where a reset leads, with single blanks and no addresses. */
export function disassembled(lines: string, options?: DisassembleOptions) {
  const { image } = cleanAssembly(` org $e000\n${lines}\n org $fffe\n fdb $e000\n`);
  const { source } = disassemble({ blocks: image.blocks }, options);
  expectRebuilt(source, image);
  return source.replace(/ +; [\dA-F]{4}( {2}[\dA-F]{2}( [\dA-F]{2})*)?/g, '').replace(/ +/g, ' ');
}
