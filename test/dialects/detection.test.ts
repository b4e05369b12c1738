import { describe, expect, it } from 'vitest';
import { assemble, memoryFiles } from '../../src/index.js';
import { atC000, dump, testErrors, testFixtures } from '../support/assemble.js';
import { folderWith } from '../support/command.js';

it.each([
  ['as11', ' ldaa #1 + 2\n fcb 0FFH', undefined],
  ['as11', ' ldaa #10 +1 ; was 11', undefined],
  ['as11', '* HC11 dialect of Motorola assembler\n; HC11 dialect: Motorola\n nop', undefined],
  ['as11', ' fcc "; dialect=ide11"', undefined],
  ['as11', '.endm\n jmp .endm', undefined],
  ['as11', '* this dialect is odd\n nop // fine', undefined],
  ['tasm11', " TITLE 'x'\n SBTTL 'y'\n NOP", 'source.asm:2 has TITLE'],
  ['tasm11', ' NOP\n BRA $', 'source.asm:3 has $ for the address of the line'],
  ['ide11', ' NOP\n DEFB 1', 'source.asm:3 has DEFB'],
  ['ide11', ' LDAA /* it */ #1', "source.asm:2 has one of C's comments"],
  ['sasm', ' processor 68HC11\n nop', 'source.asm:2 has PROCESSOR'],
  ['sasm', ' fcb [1+2]*3', 'source.asm:2 has brackets in an expression'],
  ['sasm', ' ldaa.z 1', 'source.asm:2 has a forced mode'],
  ['thrsim11', ' rmb &12', 'source.asm:2 has & before a decimal number'],
  ['miniide', ' dcb.b 2,0', 'source.asm:2 has DCB.B'],
  ['miniide', 'r equ $1000 + 4 ; port', 'source.asm:2 has blanks in an expression'],
  ['a09', ' opt h11\n nop', 'source.asm:2 has OPT H11'],
  ['a09', ' repeat 2\n nop', 'source.asm:2 has a REPEAT with no end'],
  ['ide11', ' include more.inc', 'more.inc:1 has RMW'],
  ['sasm', '; hc11: dialect=sasm\n nop', 'source.asm:2 says so'],
  ['tasm11', ' nop\n* Dialect: TASM11', 'source.asm:3 says so'],
])('finds %s in %j', (name, lines, reason) => {
  const { dialect, diagnostics } = assemble(atC000(lines), {
    files: memoryFiles({ 'more.inc': ' RMW 1' }),
  });
  expect(dialect).toEqual({ name, cpp: false, reason });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
});

it('keeps to a dialect while the source has mistakes', () => {
  const { dialect, diagnostics } = assemble(atC000(' DEFB 1\n RMW 1\n LDAA nothing'));
  expect([dialect.name, diagnostics]).toMatchObject(['ide11', [{ line: 4 }]]);
});

it('turns the preprocessor on for a #define', () => {
  const { dialect, image } = assemble(atC000('#define N 3\n fcb N'));
  expect([dialect, dump(image)]).toEqual([
    { name: 'as11', cpp: true, reason: 'source.asm:2 has #define' },
    'C000:03',
  ]);
});

it('lets an option win over a comment', () => {
  expect(dump(assemble('; hc11: dialect=sasm\n fcb 010', { dialect: 'as11' }).image)).toBe(
    '0000:0A',
  );
});

describe('where the candidates differ', () => {
  testFixtures([
    [
      'what works as AS11 stays so',
      ' ldaa $10 // it\n jmp *',
      '9610 7EC002',
      /:2:2: .*96 10 as as11, but would give B6 00 10 as ide11/,
    ],
    ['escapes', ' db "a\\n"', '615C6E', /would give 61 0A as ide11/],
    [
      'a directive of two dialects',
      ' nolist\n fcb 2+3*4',
      '14',
      /:3:2: .*14 as tasm11, but would give 0E as ide11/,
    ],
    [
      'a lone sign',
      ' echo 1\n ldaa #010',
      '8608',
      /:3:2: .*86 08 as sasm, but would give 86 0A as as11/,
    ],
    ['a lone sign that moves labels', ' hex 01\nl bra l\n jmp *\n fdb l', '01 20FE 7EC003 C001'],
    ['code after END', ' rzb 1\n end\n fcb 7', '00', /:4:2: .*no bytes as a09, but would give 07/],
    ['a forgotten REPEND', ' repeat 2\n nop\n rts', '010139', /:2:2: .*has no REPEND/],
    ['a comment settles it', '; hc11: dialect=as11\n ldaa $10 // it', '9610'],
  ]);
  testErrors([['; hc11: dialect=masm', /no dialect 'masm'/]]);
  testErrors(
    [
      [' defb 1', /directive of the dialect ide11, and not of as11/],
      ['#define N 1', /--cpp/],
    ],
    { dialect: 'as11' },
  );
});

it('says which it has chosen, unless there was no choice', () => {
  const { hc11 } = folderWith({ 'a.a': ' ORG $2000\n SWI\n DEFB 1\n', 'b.asm': ' nop\n' });
  const said = 'Using dialect ide11, as a.a:3 has DEFB.\n';
  expect([
    hc11('asm a.a').stderr,
    hc11('asm a.a --dialect IDE11').stderr,
    hc11('asm b.asm').stderr,
  ]).toEqual([said, '', '']);
  expect(hc11('run a.a').stderr).toContain(said);
});
