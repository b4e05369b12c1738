// Lines that assemble without a word. The bytes are AS11's, or what the author plainly meant.
import { describe, expect, it } from 'vitest';
import { atC000, bytesAtC000, cleanAssembly, dump } from '../support/assemble.js';

type Case = [name: string, lines: string, bytes: string];

const GROUPS: Record<string, Case[]> = {
  addressing: [
    ['a known page-zero value is direct', ' ldaa $0010\n jsr $10', '9610 9D10'],
    [
      'some instructions are always extended',
      ' jmp $10\n inc <$10\n clr $10',
      '7E0010 7C0010 7F0010',
    ],
    ['a forward reference stays extended', ' ldaa v\nv equ $20\n ldaa v', 'B60020 9620'],
    ['< and > force the mode', ' ldaa <v\n sts >$10\nv equ $20', '9620 BF0010'],
    ['* before an address means direct', ' ldx *v\n bset *v #1\nv equ 4', 'DE04 140401'],
    ['the offset may be left out', ' ldaa ,x\n ldab ,Y', 'A600 18E600'],
    ['blanks around the index comma', ' ldaa 0, y\n ldaa 1 ,x', '18A600 A601'],
    ['a blank after #', ' ldaa # 1', '8601'],
    ['#< takes the low byte', ' ldaa #<$1234', '8634'],
    ['negative values', ' ldaa #-128\n ldd #-1\n anda #~$80', '8680 CCFFFF 847F'],
    ['a branch target is an address', ' bcc $c020\n bra *\n bra *+4', '241E 20FE 2002'],
  ],
  aliases: [
    ['loads', ' lda #1\n ldb #2\n ldad #3', '8601 C602 CC0003'],
    ['stores', ' sta 1\n stb 2\n stad 3', '9701 D702 DD03'],
    ['or', ' ora #1\n orb #2', '8A01 CA02'],
    ['comparisons', ' cmpd #1\n cmpx #2\n cmpy #3', '1A830001 8C0002 188C0003'],
  ],
  'bit instructions': [
    [
      'with blanks',
      'w bset 1,x $80\n brclr 1,y #$80 *\n brset 3 4 w',
      '1C0180 181F0180FB 120304F4',
    ],
    ['with commas', 'w bset 1,x,$80\n bclr $10,#4\n brclr 3,x,#$40,w', '1C0180 151004 1F0340F6'],
    ['with both', 'w brset 3, x, $40, w\n brclr ,x #1,w', '1E0340FC 1F0001F8'],
    ['a mask whose name begins with x', 'xmit equ 8\n bset $10,xmit', '141008'],
    ['a comment after the target *', ' brclr 0,x 1 * wait here', '1F0001FC'],
  ],
  expressions: [
    ['number forms', ' fcb $1f,%101,@17,010,0x1F,1Fh,0b11,&12', '1F 05 0F 0A 1F 1F 03 0C'],
    [
      'operators',
      ' fcb 7+1,7-1,7*2,7/2,7%4,6&3,6|3,6^3,1<<3,16>>2',
      '08 06 0E 03 03 02 07 05 08 04',
    ],
    ['division rounds towards zero', ' fcb -7/2,-7%2', 'FD FF'],
    ['high addresses are not negative', ' fcb $c034/256', 'C0'],
    ['parentheses', ' cpx #(end-1)\n ldab #( 1 + 2 )*2\nend', '8CC004 C606'],
    ['* is the start of the line', ' fdb *,*,*-1', 'C000 C000 BFFF'],
    ['a blank after an operator', ' ldx #4+ 6', 'CE000A'],
    ['# in data and EQU', 'n equ #5\n fdb #n', '0005'],
    ['characters', " ldaa #'A\n ldaa #'A'\n ldaa #'A'+1\n ldaa #\"A\"", '8641 8641 8642 8641'],
    ['signs as characters', " fcb ';,',,'?,''\n fcb '''\n fcb ' ,' '", '3B 2C 3F 27 27 20 20'],
    ['a backslash as the last character', " ldaa #'\\\n nop", '865C 01'],
    ['EQU may look ahead', 'a1 equ b1+1\nb1 equ c1+1\n fcb a1\nc1 equ 1\n ldaa a1', '03 9603'],
  ],
  data: [
    ['empty items are zero', ' fcb 1,,2\n fdb ,3', '010002 00000003'],
    ['a blank after a comma', ' fcb 1, 2,  3', '010203'],
    ['lists of characters', " fcb 'A,'B\n fcb 'A','B'\n fcb 'A,0,' ,1", '4142 4142 41002001'],
    [
      'strings in FCB',
      " fcb 'Hi',0\n fcb \"a b\"\n fcb 'I am',0\n fcb 'A,',0",
      '486900 612062 4920616D00 412C00',
    ],
    [
      'a character, then a comment with a quote',
      " fcb 'A ; the users' key\n fcb 'B it's B",
      '41 42',
    ],
    [
      'any FCC delimiter',
      ' fcc /a b/ rest\n fcc "\'"\n fcc ;a;\n fcc *a*\n fcc \\a\\\n nop',
      '612062 27 61 61 61 01',
    ],
    ['FCC has no escapes', ' fcc "a\\n;//"', '615C6E3B2F2F'],
    [
      'strings that begin like arithmetic',
      " fcb '* * x',0\n fcb '> ;',0\n fcb '--',' ',0",
      '2A202A207800 3E203B00 2D2D2000',
    ],
    ['arithmetic, then a comment with a quote', " fcb 'A+$80 ; the users' flag", 'C1'],
    ['a doubled quote', " fcc 'it''s'", '69742773'],
    ['a list after FCC', " fcc 'Hi',13,'!!',0\n fcc /a/,/b/", '48690D212100 6162'],
    ['a list before the string', " fcc 13,10,'Hi'\n fcc $0d,$0a", '0D0A4869 0D0A'],
    ['zeros and fills', ' bsz 2\n zmb 1\n fill $aa,2\n fill 1, 1', '0000 00 AAAA 01'],
    [
      'other spellings',
      ' db 1\n dc.b 2\n .byte 3\n .fcb 4\n dw 5\n dc.w 6\n .word 7',
      '01020304 000500060007',
    ],
    ['other spellings of EQU', 'p .equ 1\nq = 2\n .equ r, 3\n fcb p,q,r', '010203'],
  ],
  labels: [
    [
      'with colons, indented or touching',
      'one: nop\n  two: nop\nthree:nop\n fdb one,two,three',
      '010101 C000C001C002',
    ],
    ['odd characters', '.a_b$c@d? nop\naño nop\n fdb .a_b$c@d?,año', '0101 C000C001'],
    ['long', `${'x'.repeat(40)}1 nop\n${'x'.repeat(40)}2 fdb ${'x'.repeat(40)}2`, '01 C001'],
    ['spelt like operations', 'dec dey\nend bra *\norg nop\n bra dec', '1809 20FE 01 20F9'],
    ['a lone mnemonic that is used as a label', 'stop\n bra stop', '20FE'],
    ['in another case', 'Top nop\n bra TOP\n bra LATER\nlater nop', '01 20FD 2000 01'],
    ['that differ in case alone', 'n equ 1\nN equ 2\n fcb n,N', '0102'],
    ['an exact match wins even from below', 'LOOP equ $10\n ldaa loop\nloop nop', 'B6C003 01'],
  ],
  comments: [
    ['whole lines', '* a\n; b\n  * c\n// d\n\f\n/* e\n nop\n*/ inx', '08'],
    [
      'after an operand',
      ' ldaa 1 fetch it\n ldaa 2;c\n ldaa 3// c\n ldaa 4 /* c */',
      '9601 9602 9603 9604',
    ],
    ['* does not multiply', ' ldx #2 * two\n ldx #2 * 3 apples', 'CE0002 CE0002'],
    ['a dash is no minus', ' ldaa #1 - the count', '8601'],
    ['after no operand', ' inx next one\nl * label\n bra l', '08 20FE'],
    ['that end in a backslash', '* /--\\\n nop ; 3~ \\\n inx', '01 08'],
    ['of any length', ` nop ${'word '.repeat(200)}`, '01'],
  ],
  directives: [
    ['ignored ones', " nam demo\n name x\n ttl it's\n spc 2\n page\n pag\n nop\n end of it", '01'],
    ['END in column 1', ' nop\nEND', '01'],
    ['continuation lines', " fcb 1,\\\n 2,\\\n3\n fcc 'a\\\nb'\n ldaa \\\n #1", '010203 6162 8601'],
    ['a continued comment', ' nop first part \\\nand the second, too', '01'],
    ['conditions', 'k equ 2\n if k == 2 && !(k <= 1)\n fcb 1\n else\n fcb 2\n endif', '01'],
    [
      'skipped lines are not read',
      '#ifdef no\nx ???\n#if no\n#else\n nop\n#endif\n#endif\nx inx',
      '08',
    ],
    ['ELSEIF', ' if 0\n fcb 1\n elseif 1\n fcb 2\n#elif nope\n fcb 3\n else\n fcb 4\n endif', '02'],
    ['IFNDEF', '#ifndef k\nk equ 3\n#endif\n fcb k', '03'],
  ],
};

describe.each(Object.entries(GROUPS))('%s', (_, cases) => {
  it.each(cases)('%s', (_, lines, bytes) => {
    expect(dump(cleanAssembly(atC000(lines)).image)).toBe(bytesAtC000(bytes));
  });
});

describe('placement', () => {
  it.each([
    ['starts at zero', ' nop', '0000:01'],
    ['RMB emits nothing', ' org 1\n nop\n rmb 2\n ds.b 1\n ds.w 1\n nop', '0001:01 0007:01'],
    ['ORG may stand in column 1', 'ORG $10\n nop', '0010:01'],
    ['the last byte of memory', ' org $fffe\n fdb 1', 'FFFE:0001'],
    ['a branch wraps round', 'go nop\n org $fff0\n bra go', '0000:01 FFF0:200E'],
    ['variables may share memory', ' org 0\na rmb 2\n org 0\nb rmb 2\n fcb b', '0002:00'],
    [
      'each section has its own counter',
      ' org $c000\n nop\n bss\n org $10\nv rmb 1\n data\n org $d000\n fcb 1\n code\n ldaa v\n auto\n rmb 1',
      'C000:019610 D000:01',
    ],
  ])('%s', (_, source, image) => expect(dump(cleanAssembly(source).image)).toBe(image));

  it('notes the start that END names, and the first instruction', () => {
    const { image } = cleanAssembly(atC000(' fcb 1\n nop\ngo nop\n end go'));
    expect(image).toMatchObject({ firstInstruction: 0xc001, start: 0xc002 });
  });
});
