import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { opcodeTable } from '../../scripts/opcode-table.js';
import { disassemble, memoryFiles } from '../../src/index.js';
import { HC11 } from '../../src/isa/hc11.js';
import { MODES } from '../../src/isa/instruction.js';
import { cleanAssembly } from '../support/assemble.js';
import { ROOT } from '../support/command.js';
import { disassembled } from '../support/disassemble.js';

const TARGETS = 'one mul\n rts\ntwo idiv\n rts';

function testCases(cases: [name: string, lines: string, ...wanted: (string | RegExp)[]][]) {
  it.each(cases.map((each) => [each[0], each] as const))('%s', (_, [, lines, ...wanted]) => {
    const source = disassembled(lines);
    for (const each of wanted) expect(source).toMatch(each);
  });
}

describe('registers', () => {
  testCases([
    [
      'through X, with bits',
      ' ldx #$1000\nw brclr $2e,x $80 w\n rts',
      'LDX #REGBASE',
      'BRCLR SCSR-REGBASE,X #TDRE loc_E003',
    ],
    [
      'through Y, after a call that keeps it',
      ' ldy #$1000\n bsr s\n bset $26,y $40\n rts\ns pshy\n iny\n puly\n rts',
      'BSET PACTL-REGBASE,Y #PAEN',
    ],
    [
      'not after a call that changes it',
      ' ldx #$1000\n bsr s\n ldaa $2e,x\n rts\ns ldx 0\n rts',
      'LDAA $2E,X',
    ],
    [
      'not where two paths disagree',
      ' ldx #$1000\n beq j\n ldx #$2000\nj ldaa $2e,x\n rts',
      'LDAA $2E,X',
    ],
    [
      'in a routine whose callers agree',
      ' ldx #$1000\n bsr s\n rts\ns ldaa $2f,x\n rts',
      'LDAA SCDR-REGBASE,X',
    ],
    ['a value that is stored', ' ldaa #$0c\n staa $102d\n rts', 'LDAA #TE|RE'],
    [
      'after INIT',
      ' ldaa #$08\n staa $103d\n ldaa $802e\n ldab $102e\n rts',
      'STAA INIT_AT_RESET',
      'SCSR: EQU $802E',
      'LDAB var_102E',
    ],
  ]);

  it('of another chip', () => {
    expect(disassembled(' ldaa $1002\n rts', { chip: 'f1' })).toMatch('LDAA PORTG');
  });
});

describe('names', () => {
  testCases([
    [
      'vectors and handlers',
      ' bra *\nh rti\n org $fff0\n fdb h',
      'rti_handler: ; listed at FFF0',
      'RTI_VEC:\n FDB rti_handler',
      'FDB reset',
    ],
    ["the monitor's routines", ' jsr $ffb8\n rts', 'JSR OUTA'],
    [
      'cross references',
      ' bsr s\n jsr s\n staa $40\n rts\ns ldab $40\n rts',
      'sub_E008: ; called at E000 E002',
      /var_0040: .*read at E008\n.*written at E005/,
    ],
  ]);
});

describe('jump tables', () => {
  const listed = /FDB loc_E\w+\n FDB loc_E\w+\n[^]* MUL[^]* IDIV/;
  testCases([
    ['by ABX', ` ldx #t\n abx\n ldx 0,x\n jmp 0,x\nt fdb one,two\n${TARGETS}`, listed],
    ['by ADDD', ` asld\n addd #t\n xgdy\n ldy 0,y\n jmp 0,y\nt fdb one,two\n${TARGETS}`, listed],
    ['by PSHX and RTS', ` ldx #t\n abx\n ldx 0,x\n pshx\n rts\nt fdb one,two\n${TARGETS}`, listed],
    [
      'after a call',
      ` bsr go\n fdb one,two\ngo pulx\n abx\n ldx 0,x\n jmp 0,x\n${TARGETS}`,
      listed,
    ],
    [
      'that only other programs use',
      ` rts\n fcb 0\n jmp one\n jmp two\n jmp one\n${TARGETS}`,
      / JMP loc_E00B[^]* JMP loc_E00D[^]* JMP loc_E00B/,
    ],
    ['of jumps', ` ldx #t\n abx\n jmp 0,x\nt jmp one\n jmp two\n${TARGETS}`, / MUL[^]* IDIV/],
  ]);
});

describe('data after a call', () => {
  testCases([
    [
      'a string',
      ' bsr p\n fcc "Ready"\n fcb 0\n mul\n rts\np pulx\nl ldaa 0,x\n inx\n tsta\n beq d\n staa $102f\n bra l\nd jmp 0,x',
      /FCC "Ready"\n FCB \$00\n+ MUL/,
    ],
    [
      'a word',
      ' bsr p\n fdb $8601\n mul\n rts\np tsx\n ldy 0,x\n iny\n iny\n sty 0,x\n rts',
      /FCB \$86,\$01\n+ MUL/,
    ],
  ]);
});

describe('data', () => {
  testCases([
    [
      'text and its table',
      ' ldx #t\n ldx 0,x\n rts\nt fdb a,b\na fcc "Too hot"\n fcb 4\nb fcc "Too cold"\n fcb 4',
      'FDB text_E00A\n FDB text_E012',
      'FCC "Too cold"',
    ],
    [
      'a table that ends in a letter',
      ' ldx #t\n rts\n org $e03d\nt fdb a,b\na fcc "Too hot"\n fcb 4\nb fcc "Too cold"',
      'FDB text_E041\n FDB text_E049',
    ],
    ['fill', ' rts\n fill $ff,100', 'FILL $FF,100'],
    ['bytes with no use', ' rts\n fcb 0,0,$41', /nothing refers to this\n FCB \$00,\$00,\$41/],
  ]);
});

it("tells the monitor's code from its data, as its source does", () => {
  const folder = `${ROOT}/firmware/monitor`;
  const sources = Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`)]),
  );
  const files = memoryFiles({ ...sources, 'opcodes.inc': opcodeTable(HC11, MODES) });
  const { image, placements } = cleanAssembly(sources['monitor.asm'], { files });
  const { code } = disassemble({ blocks: image.blocks });
  const shareFound = (wanted: string) => {
    const own = placements.filter(({ kind }) => kind === wanted);
    const bytes = own.flatMap(({ address, size }) =>
      Array.from({ length: size }, (_, offset) => address + offset),
    );
    return (
      bytes.filter((at) => code.some(({ first, last }) => at >= first && at <= last)).length /
      bytes.length
    );
  };
  expect(shareFound('instruction')).toBeGreaterThan(0.95);
  expect(shareFound('data')).toBeLessThan(0.01);
});
