import { expect, it } from 'vitest';
import { sessionWith } from '../support/session.js';

const session = sessionWith('ldd #$1234 | ldx #table | sec', {
  rest: 'org $2000 | table: fcb 1,2,$ff | Größe: equ 7',
});
session.run();

it.each([
  ['10 + $10 + 0x10 + %10', 44],
  ["'A' + 1", 66],
  ['2 + 3 * 4 - 10 / 3', 11],
  ['17 % 10', 7],
  ['1 << 4 | 1', 17],
  ['A & 1 == 0', 1],
  ['-(1 + 2) + ~0 + !5', -4],
  ['a == $12 && B = $34 && d >= $1234', 1],
  ['0 && 1 / 0 || SP != $1ff', 0],
  ['TABLE + größe', 0x2007],
  ['[x + 1] + byte[table + 2]', 257],
  ['word[X]', 0x0102],
  ['CCR.C - ccr.z', 1],
  ['SCSR.TDRE * 2 + scsr.rdrf', 2],
  ['[SCSR]', 0xc0],
  ['pc - done', 0],
  ['cycles', 3 + 3 + 3 + 2 + 3],
])('%s is %i', (text, value) => expect(session.evaluate(text)).toBe(value));

it.each([
  ['', 'expected a value, at column 1'],
  ['(1 + 2', "expected ')', at column 7"],
  ['1 2', "unexpected '2', at column 3"],
  ['1F', "'1F' is not a number"],
  ['a # 1', "unexpected '#', at column 3"],
  ['tabel', "no symbol 'tabel'"],
  ['constructor', "no symbol 'constructor'"],
  ['1 / (a - a)', 'division by zero'],
  ['('.repeat(100_000), 'at most 500 characters'],
])('refuses %#', (text, message) => expect(() => session.evaluate(text)).toThrow(message));

it('follows the registers when INIT moves them', () => {
  const moved = sessionWith('ldaa #$08 | staa INIT');
  moved.run();
  expect([moved.evaluate('SCSR.TC'), moved.peek(0x102e)]).toEqual([1, 0]);
});
