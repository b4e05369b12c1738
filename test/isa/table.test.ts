import { describe, expect, it } from 'vitest';
import { decode, formatDecoded } from '../../src/isa/decode.js';
import { HC11 } from '../../src/isa/hc11.js';
import { cleanAssembly } from '../support/assemble.js';
import { folderWith, lacks } from '../support/command.js';
import { OPCODES } from '../support/opcodes.js';

const everyOpcode = OPCODES.map(({ line }) => `${line}\n`).join('');

describe('the instruction table', () => {
  it("has Motorola's 308 opcodes, with their lengths and cycles", () => {
    expect(HC11.byOpcode.size).toBe(308);
    for (const { opcode, mnemonic, length, cycles } of OPCODES) {
      expect(HC11.byOpcode.get(parseInt(opcode, 16))).toMatchObject({ mnemonic, length, cycles });
    }
  });

  it('decodes every opcode to text that assembles to the same bytes', () => {
    const { bytes } = cleanAssembly(` org $c000\n${everyOpcode}`).image.blocks[0];
    const lines = [' org $c000'];
    for (let address = 0xc000; address < 0xc000 + bytes.length;) {
      const decoded = decode(HC11, (at) => bytes[at - 0xc000], address);
      lines.push(` ${formatDecoded(decoded)}`);
      address += decoded.bytes.length;
    }
    expect(lines).toHaveLength(309);
    expect(cleanAssembly(lines.join('\n')).image.blocks[0].bytes).toEqual(bytes);
  });
});

describe.skipIf(lacks('m68hc11-as', 'binutils-m68hc1x'))('GNU as', () => {
  function expectSameBytes(source: string) {
    const { tool, read } = folderWith({ 'a.s': source });
    tool('m68hc11-as', '-m68hc11', '--short-branches', 'a.s', '-o', 'a.o');
    tool('m68hc11-ld', '-m', 'm68hc11elf', '-Ttext=0xc000', '-e', '0xc000', 'a.o', '-o', 'a.elf');
    tool('m68hc11-objcopy', '-O', 'binary', '-j', '.text', 'a.elf', 'a.bin');
    const { bytes } = cleanAssembly(` org $c000\n${source}`).image.blocks[0];
    expect(Buffer.from(bytes).toString('hex')).toBe(
      Buffer.from(read('a.bin'), 'latin1').toString('hex'),
    );
  }

  it('gives the same bytes for every opcode', () => expectSameBytes(everyOpcode));

  it('gives the same bytes for the aliases that it knows', () => {
    expectSameBytes('top: lsl 1,x\n lsla\n lslb\n lsld\n bhs top\n blo top\n cmpd #1\n');
  });

  it('gives the same offsets for the longest branches', () => {
    const nops = (count: number) => ' nop\n'.repeat(count);
    expectSameBytes(`back: beq ahead\n${nops(124)} bne back\n nop\nahead: rts\n`);
  });
});
