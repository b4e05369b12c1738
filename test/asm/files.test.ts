import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { assemble, memoryFiles } from '../../src/index.js';
import { CODE_PAGES, decodeCodePage } from '../../src/text/code-pages.js';
import { cleanAssembly, dump } from '../support/assemble.js';

describe('however a file is saved', () => {
  const text = "* Größe, año\n org $c000\nseñal fcc 'año é'\n fdb señal";
  const saved = (encoding: string, addBOM = false) => iconv.encode(text, encoding, { addBOM });

  it.each([
    ['UTF-8', saved('utf8')],
    ['UTF-8 with a mark', saved('utf8', true)],
    ['UTF-16LE', saved('utf16le', true)],
    ['UTF-16BE', saved('utf16be', true)],
    ['UTF-16LE without a mark', saved('utf16le')],
    ['UTF-16BE without a mark', saved('utf16be')],
    ['Windows', saved('win1252')],
    ['DOS', saved('cp437')],
    ['DOS, western Europe', saved('cp850')],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['Ctrl-Z and padding', Buffer.from(`${text}\x1a\x1a\0\0`)],
    ['UTF-8 with a stray byte', Buffer.concat([saved('utf8'), Buffer.of(0x3b, 0xe9)])],
    ['no-break spaces', Buffer.from(text.replace(' org ', '\u00a0org\u00a0'))],
    ['text that kept its mark', `\ufeff${text}`],
    ['separate accents', text.normalize('NFD')],
  ])('%s gives the same bytes', (_, content) => {
    const { image, diagnostics } = assemble(content);
    expect(dump(image)).toBe('C000:61F16F20E9C000');
    expect(diagnostics).toMatchObject([{ severity: 'warning', line: 3 }]);
  });

  it.each(['10 µs', '25°C'])('%s is recognised in each code page', (units) => {
    const bytesIn = (encoding: string) =>
      dump(assemble(iconv.encode(` fcc "${units}"`, encoding)).image);
    expect(['win1252', 'cp437', 'cp850'].map(bytesIn)).toEqual(Array(3).fill(bytesIn('utf8')));
  });

  it('no-break spaces from Windows are not taken for DOS letters', () => {
    expect(dump(cleanAssembly(iconv.encode(' nop\n\u00a0inx', 'win1252')).image)).toBe('0000:0108');
  });

  it('UTF-16 without a mark may begin with line drawing', () => {
    const source = `* ${'─'.repeat(70)}\n* title\n* ${'─'.repeat(70)}\n nop\n`;
    expect(dump(cleanAssembly(iconv.encode(source, 'utf16le')).image)).toBe('0000:01');
  });

  it('line drawing keeps its DOS code', () => {
    for (const encoding of ['cp437', 'utf8']) {
      expect(dump(assemble(iconv.encode(" fcc '╔═╗'", encoding)).image)).toBe('0000:C9CDBB');
    }
  });

  it('the encoding and the code page of strings can be chosen', () => {
    const source = iconv.encode(" fcc 'ñ'", 'cp437');
    const { image } = cleanAssembly(source, { encoding: 'cp437', charset: 'cp437' });
    expect(dump(image)).toBe('0000:A4');
  });

  it('a character without a code is an error', () => {
    expect(assemble(" fcc '日'").diagnostics).toMatchObject([{ severity: 'error' }]);
  });

  it('text after a Ctrl-Z is not dropped silently', () => {
    expect(assemble(' nop\n\x1a inx\n').diagnostics[0].message).toMatch(/Ctrl-Z/);
  });

  it('a binary file gets one error', () => {
    const { diagnostics } = assemble(Uint8Array.from({ length: 999 }, (_, index) => index * 7));
    expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/not a text file/) }]);
  });

  it.each(CODE_PAGES)('the table of %s agrees with iconv-lite', (page) => {
    for (let byte = 0; byte < 256; byte++) {
      const expected = iconv.decode(Buffer.of(byte), page);
      if (expected !== '\ufffd') expect(decodeCodePage(Uint8Array.of(byte), page)).toBe(expected);
    }
  });
});

describe('several files', () => {
  const withFiles = (files: Record<string, string>, includePaths: string[] = []) =>
    assemble(files['src/main.asm'], {
      path: 'src/main.asm',
      files: memoryFiles(files),
      includePaths,
    });

  it('share their symbols and location counter', () => {
    const { image } = cleanAssembly([
      { path: 'a.asm', content: ' org $10\n jsr two\n end' },
      { path: 'b.asm', content: 'two rts\n end' },
    ]);
    expect(dump(image)).toBe('0010:BD001339');
  });

  it.each([
    ' include "Inc Dir/Año.inc"',
    " INCLUDE 'inc dir\\AÑO.INC' comment",
    '#include <Inc Dir/Año.inc>',
    '.include "../src/inc dir/año.inc"',
    'include near.inc ; bare',
    ' include lib.inc',
  ])('%s', (line) => {
    const files = { 'src/Inc Dir/Año.inc': ' inx', 'src/NEAR.INC': ' inx', 'lib/lib.inc': ' inx' };
    const { image, diagnostics } = withFiles({ ...files, 'src/main.asm': `${line}\n nop` }, [
      'lib',
    ]);
    expect(diagnostics).toEqual([]);
    expect(dump(image)).toBe('0000:0801');
  });

  it('an include looks beside its own file, and its bytes remember it', () => {
    const { lines, paths } = withFiles({
      'src/main.asm': ' include sub/a.inc',
      'src/sub/a.inc': ' include b.inc',
      'src/sub/b.inc': '\n nop',
    });
    expect(lines.lineAt(0)).toMatchObject({ file: 'src/sub/b.inc', number: 2 });
    expect(paths).toEqual(['src/main.asm', 'src/sub/a.inc', 'src/sub/b.inc']);
  });

  it.each<[Record<string, string>, RegExp]>([
    [{ 'src/regs.ink': '' }, /cannot find 'regs.inc'.*did you mean 'regs.ink'/],
    [{ 'src/REGS.inc': '', 'src/Regs.inc': '' }, /could mean/],
    [{ 'src/regs.inc': ' include main.asm' }, /includes itself/],
  ])('a bad include is explained', (files, expected) => {
    const { diagnostics } = withFiles({ ...files, 'src/main.asm': ' include regs.inc' });
    expect(diagnostics.map(({ message, hint }) => `${message} ${hint}`)).toEqual([
      expect.stringMatching(expected),
    ]);
  });

  it('symbols can be defined from outside', () => {
    const { image } = cleanAssembly(' fcb N,M', { defines: { N: 3, M: '$10+N' } });
    expect(dump(image)).toBe('0000:0313');
  });
});

describe('limits', () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`f${n}`, n < 39 ? ` include f${n + 1}\n`.repeat(2) : '']),
  );
  const nested = Object.fromEntries(
    Array.from({ length: 99 }, (_, n) => [`d${n}`, ` include d${n + 1}`]),
  );

  it.each([
    ['line length', ` fcb ${'1,'.repeat(6000)}1`, /more than 10,000 characters/],
    [
      'endless continuation',
      ' fcb 1,\\\n' + '1,1,1,1,1,1,1,1,1,1,\\\n'.repeat(600),
      /continued more than 100/,
    ],
    ['lines', '\n'.repeat(2_000_001), /more than 2,000,000 lines/],
    ['file size', ' '.repeat(2 ** 25 + 1), /larger than 32 MB/],
    ['parentheses', ` fcb ${'('.repeat(5000)}`, /nested more than 100/],
    ['signs', ` fcb ${'-'.repeat(5000)}1`, /nested more than 100/],
    ['include depth', ' include d0', /nested more than 64/],
    ['include count', ' include f0', /more than 10,000 includes/],
    ['output', ' org 0\n bsz $ffff\n'.repeat(300), /emits or reserves more than/],
    ['errors', ' bogus\n'.repeat(2000), /giving up after 1,000 errors/],
  ])('%s', (_, source, expected) => {
    const { diagnostics } = assemble(source, { files: memoryFiles({ ...doubling, ...nested }) });
    expect(diagnostics.at(-1)).toMatchObject({
      severity: 'error',
      message: expect.stringMatching(expected),
    });
  });

  it('a long chain of EQUs that look ahead is fine', () => {
    const chain = Array.from({ length: 20_000 }, (_, n) => `s${n} equ s${n + 1}+1\n`).join('');
    expect(cleanAssembly(`${chain}s20000 equ 0`).symbols.get('s0')).toBe(20_000);
  });
});
