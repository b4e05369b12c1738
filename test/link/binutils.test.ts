// GNU binutils read and link what we write, and we link what they write.
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderWith, lacks } from '../support/command.js';

const OURS = {
  'main.a': [
    ' processor 68HC11',
    ' xref far,flag',
    ' xdef _start',
    ' seg .text',
    '_start lds #$ff',
    ' ds 140,1',
    ' jsr far+1',
    ' ldaa #>far',
    ' ldab #<[far+3]',
    ' ldx #_start-1',
    ' dc >[table+255],<table',
    ' bset flag,1',
    ' brclr flag+1,2,far',
    'last bsr far',
    ' seg .rodata',
    'table dc.w last,far-2',
    ' dc.l table',
  ].join('\n'),
  'far.a':
    ' processor 68HC11\n xdef far,flag\n seg.u .page0\n ds 3\nflag ds 2\n seg .text\nfar rts\n',
};

const THEIRS = {
  'main.s': [
    ' .globl _start',
    ' .weak absent',
    ' .comm shared,4',
    ' .sect .page0',
    ' .space 200',
    'own: .space 1',
    ' .text',
    '_start: lds #0xff',
    ' ldaa *own',
    ' ldx #shared+1',
    ' ldy #absent',
    ' ldaa #%hi(far)',
    ' ldab #%lo(far+3)',
    ' jbsr far',
    'done: swi',
    ' .sect .rodata',
    ' .word done+2\n',
  ].join('\n'),
  'far.s': ' .globl far\n .text\nfar: rts\n',
};

const SCRIPT =
  'SECTIONS { .page0 0 (NOLOAD) : { *(.page0) } .bss 0x2000 : { *(.bss) *(COMMON) } .text 0xc000 : { *(.text) *(.rodata) } }';
const REGIONS = '--mem C000-CFFF=.text,.rodata --mem 0-FF=.page0 --mem 2000-20FF=.bss';

describe.skipIf(lacks('m68hc11-ld', 'binutils-m68hc1x'))('GNU binutils', () => {
  function setUp(files: Record<string, string>) {
    const folder = folderWith({ ...files, script: SCRIPT });
    const run = (line: string) => {
      const [command, ...args] = line.split(' ');
      const { status, stdout, stderr } =
        command === 'hc11' ? folder.hc11(args) : folder.spawn(`m68hc11-${command}`, args);
      // GNU ld warns of every section that can be both written and executed.
      expect([status, stderr.replace(/^(Using|.*RWX).*\n/gm, '')]).toEqual([0, '']);
      return stdout;
    };
    const codeOf = (elf: string) => {
      run(`objcopy -O binary -j .text -j .rodata ${elf} code.bin`);
      return fs.readFileSync(folder.at('code.bin'), 'hex');
    };
    return { ...folder, run, codeOf };
  }

  it('read our objects and library, and link them as we do', () => {
    const { run, codeOf } = setUp(OURS);
    run('hc11 asm -c main.a');
    run('hc11 asm -c far.a');
    run('hc11 lib add x.lib far.o');
    expect(run('readelf -a -w main.o')).toMatch(
      /REL \(Relocatable[^]*MC68HC11[^]*R_M68HC11_HI8 +0+ +far/,
    );
    expect(run('nm -s x.lib')).toMatch(/far in far.o[^]*0+3 B flag/);
    run('ld -T script main.o x.lib -o theirs.elf');
    run(`hc11 link main.o --lib x.lib ${REGIONS} -o ours.elf`);
    expect(codeOf('ours.elf')).toBe(codeOf('theirs.elf'));
    expect(run('readelf -a -w ours.elf')).toMatch(/EXEC[^]*Entry point address: +0xc000/);
    for (const elf of ['ours.elf', 'theirs.elf'])
      expect(run(`addr2line -e ${elf} 0xc08f`)).toMatch(/main.a:7\n/);
  });

  // GNU ld 2.40 gets this wrong with its own assembler's objects, so it cannot be the judge.
  it("write a short branch to another module, which we link by the processor's rule", () => {
    const { run, codeOf } = setUp({
      ...THEIRS,
      'main.s': ' .space 100\n brset 0,x,#1,far\n nop\n',
    });
    for (const name of ['main', 'far']) run(`as -m68hc11 ${name}.s -o ${name}.o`);
    run(`hc11 link main.o far.o ${REGIONS} -o ours.elf`);
    expect(codeOf('ours.elf').slice(200)).toBe('1e0001010139');
  });

  it('write objects and a library that we link as they do, and a program that we run', () => {
    const { run, codeOf, hc11 } = setUp(THEIRS);
    run('as -g -m68hc11 main.s -o main.o');
    run('as -g -m68hc11 far.s -o a-name-that-is-too-long.o');
    run('ar rcs libfar.a a-name-that-is-too-long.o');
    run('ld -T script -e _start main.o libfar.a -o theirs.elf');
    run(`hc11 link main.o libfar.a ${REGIONS} -o ours.elf`);
    expect(codeOf('ours.elf')).toBe(codeOf('theirs.elf'));
    for (const elf of ['ours.elf', 'theirs.elf'])
      expect(hc11(`run ${elf} --board bare --stop-at done`).stderr).toMatch(
        /at main.s:15 +done: swi/,
      );
  });
});
