import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  readImage,
  readSymbolMap,
  writeImage,
  writeSymbolMap,
  type Image,
} from '../../src/index.js';
import { cleanAssembly, dump } from '../support/assemble.js';
import { folderWith, lacks } from '../support/command.js';

const images = fc
  .uniqueArray(
    fc.tuple(
      fc.integer({ min: 0, max: 255 }),
      fc.uint8Array({ minLength: 1, maxLength: 256, size: 'max' }),
    ),
    {
      selector: ([page]) => page,
      minLength: 1,
    },
  )
  .map((parts): Image => ({
    blocks: parts.map(([page, bytes]) => ({ address: page * 256, bytes })),
  }));

const text = (image: Image, format: 's-records' | 'intel-hex') =>
  Buffer.from(writeImage(image, format)).toString();

describe.skipIf(lacks('srec_cat', 'srecord'))('SRecord', () => {
  const samples = fc.sample(images, 8);

  it.each([
    ['s-records', '-Motorola'],
    ['intel-hex', '-Intel'],
  ] as const)('reads our %s as we read our binary', (format, flag) => {
    for (const image of samples) {
      const { tool, read } = folderWith({ ours: writeImage(image, format) });
      const first = Math.min(...image.blocks.map(({ address }) => address));
      const fill = ['(', 'ours', flag, '-fill', '0xFF', '-over', 'ours', flag, ')'];
      tool('srec_cat', ...fill, '-offset', `-${first}`, '-o', 'theirs', '-Binary');
      expect(read('theirs')).toBe(Buffer.from(writeImage(image, 'binary')).toString('latin1'));
    }
  });

  it.each([
    ['-Motorola', 2],
    ['-Motorola', 3],
    ['-Motorola', 4],
    ['-Intel', 2],
    ['-Intel', 3],
    ['-Intel', 4],
  ])('writes %s with addresses of %i bytes, which we read', (flag, length) => {
    for (const image of samples) {
      const { tool } = folderWith({ ours: writeImage(image, 's-records') });
      const options = [`-address-length=${length}`, '-execution-start-address=0x1234'];
      const result = readImage(tool('srec_cat', 'ours', '-o', '-', flag, ...options));
      expect(result.diagnostics).toEqual([]);
      expect([dump(result.image), result.image.start]).toEqual([dump(image), 0x1234]);
    }
  });
});

describe('S-records', () => {
  it('break at 32 bytes, ORG and RMB, as AS11 does', () => {
    const { image } = cleanAssembly(' org $100\n bsz 33\n org *\n nop\n rmb 0\n nop');
    const starts = text(image, 's-records').match(/^.{8}/gm);
    expect(starts).toEqual(['S1230100', 'S1040120', 'S1040121', 'S1040122', 'S9030000']);
  });

  it('are read in lower case, with blank lines, NULs and a Ctrl-Z', () => {
    const { image, diagnostics } = readImage('\r\ns1050100863340 \r\n\0\0S9030000FC\r\n\x1a');
    expect([dump(image), diagnostics]).toEqual(['0100:8633', []]);
  });
});

describe('a bad record', () => {
  it.each([
    ['S1050100863340\nS1050102863341', /bad checksum.*3E/],
    ['S1050100863340\nS10501028633', /10 digits, but its count means 12/],
    ['S1050100863340\nS105010286G33E', /'G' is not a hexadecimal digit/],
    ['S1050100863340\nhello', /not an S-record/],
    ['S1050100863340\nS4030000FC', /no record type S4/],
    ['S1050100863340\nS1050100863439', /bad checksum/],
    ['S1050100863340\nS105010086343F', /gives \$0101 \$34, but an earlier one gave it \$33/],
    ['S1050100863340\nS105FFFF0102F9', /past \$FFFF/],
    ['S1050100863340\nS5030002FA', /counts 2/],
    [':0101000001FD\n:0101010001FD', /bad checksum/],
    [':020000040001F9\n:0101000001FD', /past \$FFFF/],
    [':0101000001FD\n:00000006FA', /no record type 06/],
  ])('is named by its line: %j', (content, message) => {
    expect(readImage(content, { name: 'a' }).diagnostics).toMatchObject([
      { severity: 'error', file: 'a', line: 2, message: expect.stringMatching(message) },
    ]);
  });

  it('a missing end gets a warning', () => {
    expect(readImage('S1050100863340\n').diagnostics).toMatchObject([{ severity: 'warning' }]);
  });

  it('a binary must fit', () => {
    expect(() => readImage(new Uint8Array(3), { base: 0xfffe })).toThrow(/pass \$FFFF/);
  });
});

describe('the symbol map', () => {
  const VERSION_1 =
    '* hc11 symbol map, version 1\n* start $C000\nn                       EQU $0005\nGo                      EQU $C000\n';
  const map = {
    symbols: new Map([
      ['Go', 0xc000],
      ['n', 5],
    ]),
    start: 0xc000,
  };

  it('keeps its form, and is valid source', () => {
    expect(writeSymbolMap(map)).toBe(VERSION_1);
    expect(readSymbolMap('a.map', VERSION_1)).toEqual(map);
    expect(cleanAssembly(VERSION_1).symbols).toEqual(map.symbols);
  });

  it("may be AS11's symbol table", () => {
    expect(readSymbolMap('a.sym', '\fGo         c000\nn          0005\n').symbols).toEqual(
      map.symbols,
    );
  });

  it('of a later version is refused', () => {
    expect(() => readSymbolMap('a.map', '* hc11 symbol map, version 2')).toThrow(/newer release/);
  });
});
