import { describe, expect, it } from 'vitest';
import { readImage, writeImage } from '../../src/index.js';
import { cleanAssembly, dump } from '../support/assemble.js';
import { folderWith, lacks } from '../support/command.js';

const ROM =
  ' org $f800\ngo lds #$ff\n ldx $f810\n inx\n stx $40\n ldx $40\n jmp 0,x\n org $f810\n fdb $f811\n clra\n swi\n org $f820\n fcb 0\n org $fffe\n fdb go\n';
const { image } = cleanAssembly(ROM);
const FILES = { 'rom.bin': writeImage(image, 'binary'), 'rom.s19': writeImage(image, 's-records') };

describe('disasm', () => {
  it('works out the base of a dump, and writes source that rebuilds it', () => {
    const { hc11, read } = folderWith(FILES);
    expect(hc11('disasm rom.bin -o back.asm --entry 1234').stderr).toBe(
      'Using base $F800, as its reset vector leads to $F800.\nhc11: warning: the entry $1234 is outside the image\n',
    );
    expect(hc11('asm back.asm -o back.bin').status).toBe(0);
    expect(read('back.bin')).toBe(read('rom.bin'));
    expect(hc11('disasm rom.bin -o rom.bin').stderr).toMatch(/will not write over/);
  });

  it('learns from a run', () => {
    const { hc11, read } = folderWith({
      ...FILES,
      'rom.control.yaml': 'names: { 40: next } # mine\n',
    });
    expect(hc11('disasm rom.s19').stdout).not.toMatch(/CLRA/);
    hc11('run rom.s19 --executed rom.control.yaml');
    expect(read('rom.control.yaml')).toMatch(/# mine\nexecuted: F800 .* F812/);
    expect(hc11('disasm rom.s19').stdout).toMatch(/STX +next[^]*CLRA/);
    expect(hc11('run rom.s19 --executed rom.bin').status).toBe(1);
  });

  it("takes an ELF file's names, and the files that m6811dis is told to load", () => {
    const { hc11 } = folderWith({
      ...FILES,
      'rom.asm': ROM,
      'a.ctl': 'input rom.bin\nload f800\nentry f812 late\n',
    });
    hc11('link rom.asm -o rom.elf');
    expect(hc11('disasm rom.elf').stdout).toMatch(/FDB +go/);
    expect(hc11('disasm --control a.ctl').stdout).toMatch(/late:\n +CLRA/);
  });

  it('writes for SAsm as sdis', () => {
    const { stdout } = folderWith(FILES).hc11('sdis rom.s19');
    expect(stdout).toContain('??? no label');
    expect(dump(cleanAssembly(stdout, { dialect: 'sasm' }).image)).toBe(dump(image));
  });
});

describe('convert', () => {
  it.skipIf(lacks('srec_cat', 'srecord')).each([
    [
      'rom.s19 --range 8000-FFFF --fill FF',
      '.rom',
      'rom.s19 -fill 0xff 0x8000 0x10000 -offset -0x8000',
    ],
    [
      'rom.s19 --range F802-F811 --offset -F000',
      '.hex',
      'rom.s19 -crop 0xf802 0xf812 -offset -0xf000',
    ],
    [
      'rom.s19 rom.bin --base 1000 --fill 0',
      '.s19',
      '( rom.s19 rom.bin -binary -offset 0x1000 ) -fill 0 0x1000 0x10000',
    ],
    ['rom.bin --base 1FC08', '.hex', 'rom.bin -binary -offset 0x1fc08'],
    ['rom.bin --base 1FC08', '.s28', 'rom.bin -binary -offset 0x1fc08'],
    ['rom.s19 --header Hi', '.s37', 'rom.s19'],
  ])('%s to %s is as SRecord has it', (ours, extension, theirs) => {
    const { hc11, tool } = folderWith(FILES);
    expect(hc11(`convert ${ours} -o out${extension}`).status).toBe(0);
    tool('srec_cat', ...theirs.split(' '), '-o', 'theirs.srec');
    const kind = { '.rom': '-binary', '.hex': '-intel' }[extension] ?? '-motorola';
    tool('srec_cmp', `out${extension}`, kind, 'theirs.srec');
  });

  it.each([
    ['rom.bin -o a.s19', /needs --base/],
    ['rom.s19 --offset 8000 -o a.s19', /reaches \$17FFF, and .s19 ends at \$FFFF/],
    ['rom.s19 --offset -F801 -o a.s19', /moves \$F800 below 0/],
    ['rom.s19 --range 0-FF -o a.s19', /no byte lies within/],
    [
      'rom.s19 rom.bin --base F7FF -o a.s19',
      /'rom.bin' gives \$F800 \$00, but line 1 of 'rom.s19' gave it \$8E/,
    ],
  ])('refuses %s', (line, error) => {
    const { hc11, list } = folderWith(FILES);
    expect(hc11(`convert ${line}`).stderr).toMatch(error);
    expect(list()).toEqual(Object.keys(FILES));
  });
});

it.each([
  '\0\0\0s1050100863340\0\r\n\r\n\0\0S9030000FC\0\0',
  '0010 S1050100863340\n0020 S9030000FC\n',
  '1: :02010000863344\n2: :00000001FF\n',
  '1\t:02010000863344\n2:00000001FF\n',
])('reads the records %j', (text) => {
  const { image: read, diagnostics } = readImage(text);
  expect([dump(read), diagnostics]).toEqual(['0100:8633', []]);
});

it('names both lines of a conflict', () => {
  expect(readImage('S1050100863340\n\nS104010100F9\n').diagnostics).toMatchObject([
    { line: 3, message: expect.stringContaining('at line 1') },
  ]);
});

it('shows ranges, checksums and vectors', () => {
  const { hc11 } = folderWith({ ...FILES, 'digits.bin': '123456789' });
  // CBF43926 is the published check value of CRC-32.
  expect(hc11('info digits.bin --base 100').stdout).toMatch(
    /\$0100-\$0108 +9 +\$DD +\$01DD +\$CBF43926/,
  );
  expect(JSON.parse(hc11('info rom.s19 --json').stdout)).toMatchObject({
    ranges: [
      { first: 0xf800 },
      { first: 0xf810, last: 0xf813 },
      { first: 0xf820 },
      { first: 0xfffe },
    ],
    vectors: [{ name: 'RESET', target: 0xf800 }],
  });
});

it.each([
  ['disasm --control rom.ctl -o ROM.BIN', /will not write over/],
  ['convert table.asm -o ROM.BIN', /will not write over/],
  [
    'convert rom.s19 other.s19 -o both.s19',
    /line 2 of 'other.s19' gives \$F800 \$01, but line 1 of/,
  ],
  ['disasm rom.ctl', /seems to be a control file/],
])('refuses %s', (line, message) => {
  const { hc11 } = folderWith({
    'ROM.BIN': FILES['rom.bin'],
    'rom.s19': FILES['rom.s19'],
    'other.s19': '\nS104F8000102\nS9030000FC\n',
    'rom.ctl': 'load F800 rom.bin\n',
    'table.asm': ' org 0\n incbin "ROM.BIN"\n',
  });
  expect(hc11(line).stderr).toMatch(message);
});
