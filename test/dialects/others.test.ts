// The dialects that no manual here describes. A09's bytes are those that A09 1.62 gives.
import { describe, expect, it } from 'vitest';
import { memoryFiles, writeImage } from '../../src/index.js';
import { cleanAssembly, testErrors, testFixtures } from '../support/assemble.js';

describe('thrsim11', () => {
  testFixtures(
    [
      [
        '&, parentheses and any case',
        'Top ldaa #&12\n   * note\n cpx #(TOP-1)\n db 1\n dw 2',
        '860C 8CBFFF 01 0002',
      ],
    ],
    { dialect: 'thrsim11' },
  );
});

describe('miniide', () => {
  testFixtures(
    [
      ['#IF', 'k equ 2\n#IF K == 2\n nop\n#ELSE\n rts\n#ENDIF', '01'],
      ['DCB', ' dcb.b 3,$ff\n dcb.w 1,2\n dcb 1\n dc.l 3', 'FFFFFF 0002 00 00000003'],
      [
        'blanks in an expression',
        'r equ $1000 + 4 ; port\n ldaa r\n fdb * - 2,2 * 3',
        'B61004 C001 0006',
      ],
      ['a comment after a star', ' ldx #2 * two of them', 'CE0002'],
      ['precedence', ' fcb 2+3*4', '0E', /14, by C's precedence; left to right would give 20/],
      [
        'macros',
        'put: macro\nl\\@ ldaa #\\1\n bne l\\@\n endm\n put 1\n put 2',
        '8601 26FC 8602 26FC',
      ],
    ],
    { dialect: 'miniide' },
  );
});

describe('a09', () => {
  const options = {
    dialect: 'a09',
    files: memoryFiles({ 'x.bin': Uint8Array.of(0, 255), 'x.inc': ' nop' }),
  } as const;
  testFixtures(
    [
      [
        'expressions',
        ' fcb 2+3*4, 1|2&3, 1<<2+1, 010, !0, 1|2=2, 6^3&1, 7 - ( 1 + 1 )',
        '0E 03 08 0A 01 01 07 05',
      ],
      ['a forward reference stays extended', ' ldaa v\nv equ 1', 'B60001'],
      ['OPT', ' opt H11,NOW\n opt NOL\n opt LIS\n nop', '01'],
      ['REPEAT takes one line', ' repeat 2\n fcb 7\n fcb 8\n rpt 1\n nop', '0707 08 01'],
      ['REPEAT 0', ' repeat 0\n fcb 7', '07', /still assembled once/],
      ['DUP', ' dup 2\n nop\n fcw 1\n endd', '010001 010001'],
      ['TEXT', 'K text $12\n ldaa #&K', '8612'],
      [
        'macros',
        'm macro\n fcb &1&3\n ifc "&2",""\n exitm\n endif\n fcc "&2"\n endm\n m 1\n m 2,"a b"',
        '01 02 612062',
      ],
      [
        'conditions',
        'k equ 0\n ifn k\n fcb 1\n endif\n ifd K\n fcb 2\n endif\n ifnd k\n fcb 3\n endif\n ifnc a,b\n fcb 4\n endif',
        '01 02 04',
      ],
      ['ELSE IF is ELSE', ' if 0\n else if 0\n nop\n endif', '01', /read as a comment/],
      ['numbered labels', '1 bra 1f\n1 bra 1b\n bra 1b', '2000 20FE 20FC'],
      ['files and zeros', ' bin x.bin\n lib x.inc\n rzb 1', '00FF 01 00'],
      ['WRN and END', ' wrn take care\n nop\n end\n nop', '01', /take care/],
    ],
    options,
  );
  testErrors([[' err too large', /too large/]], options);

  it('fills the gaps of a binary with FILCHR, or else zero', () => {
    const binaryOf = (first: string) => {
      const { image, imageStyle } = cleanAssembly(`${first}\n org 8\n nop\n rmb 1\n nop`, options);
      return [...writeImage(image, 'binary', imageStyle)];
    };
    expect([binaryOf('FILCHR TEXT $3F'), binaryOf('')]).toEqual([
      [1, 0x3f, 1],
      [1, 0, 1],
    ]);
  });
});
