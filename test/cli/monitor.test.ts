import { describe, expect, it } from 'vitest';
import { CLI, folderWith, lacks, start } from '../support/command.js';
import { screen } from '../support/monitor.js';

const GREET = ` include "buffalo.inc"
 org $2000
 ldx #text
 jsr OUTSTRG0
 rts
text fcb 'Hi',EOT
`;
const inFolder = (files = {}) => folderWith({ 'greet.asm': GREET, ...files });

describe('hc11 monitor', () => {
  it('has the program loaded, with P at its start, and says nothing else', () => {
    const { stdout, stderr, status } = inFolder().hc11('monitor greet.asm', 'CALL\r');
    expect([status, stderr]).toEqual([0, '']);
    expect(screen(stdout).slice(1)).toEqual(['>CALL', 'Hi', expect.stringMatching(/^P-2000/), '>']);
  });

  it('gives one transcript for keys and for a script, however it was saved', () => {
    const { hc11 } = folderWith();
    const script = 'MM 100\n12\nMD 100 100\n';
    const typed = hc11('monitor', script.replaceAll('\n', '\r')).stdout;
    expect(typed).toContain('0100 12 00');
    const crlf = script.replaceAll('\n', '\r\n');
    const saved = [script.trimEnd(), `\ufeff${crlf}\x1a`, Buffer.from(`\ufeff${crlf}`, 'utf16le')];
    for (const input of saved) expect(hc11('monitor', input).stdout).toBe(typed);
  });

  it('keeps Ctrl-J among keys', () => {
    expect(screen(folderWith().hc11('monitor', 'MM 100\r1\n2\r').stdout)).toContain('0101 00 2');
  });

  it('sends a file at each LOAD T and VERIFY T', () => {
    const { stdout } = inFolder().hc11('monitor --send greet.asm', 'l t\nVERIFY T\nCALL 2000\n');
    expect(screen(stdout).slice(1, 7)).toEqual([
      '>l t',
      'done',
      '>VERIFY T',
      'done',
      '>CALL 2000',
      'Hi',
    ]);
  });

  it('resets a board that has crashed, and goes on', () => {
    const { stdout, stderr, status } = folderWith().hc11('monitor', 'G 3000\rBR\r');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/reset, because .*\$3000/)]);
    expect(screen(stdout).slice(-3)).toEqual(['>BR', '0000 0000 0000 0000', '>']);
  });

  it('ends with its script, though a handler still prints', () => {
    const dots = ` org $2000\n ldaa #$40\n staa $1024\n cli\n jmp $ff7c
tick ldaa #$40\n staa $1025\n ldaa #'.\n jsr $ffb8\n rti\n org $ec\n fdb tick\n`;
    const { stdout, status } = folderWith({ 'a.asm': dots }).hc11('monitor a.asm', 'G\r');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/\.{20}/)]);
  });

  it('keeps EEPROM in a state file, from which PE0 starts it', () => {
    const { hc11 } = folderWith();
    hc11('monitor --board evbu --state s.json', 'ASM B600\rLDAB #2A\rSWI\r\x01');
    const { stdout } = hc11('monitor --board evbu --state s.json --set PE0=1 --json');
    expect(JSON.parse(stdout)).toMatchObject({ stop: 'swi', serial: '', registers: { b: 0x2a } });
  });

  it.each(['rom.s19', 'rom.bin'])('saves its ROM as %s, which --rom takes', (file) => {
    const { hc11 } = inFolder();
    expect(hc11(`monitor --save-rom ${file}`).status).toBe(0);
    expect(hc11(`monitor --board bare --rom ${file}`, 'BR\r').stdout).toContain('0000 0000');
    expect(hc11(`run greet.asm --board bare --rom ${file}`).stdout).toBe('Hi');
  });

  it.each([
    ['--board bare', /board bare has no monitor/],
    ['--send nothing.asm', /nothing\.asm/],
    ['high.asm', /would overwrite the monitor/],
  ])('refuses %s', (words, message) => {
    const { status, stderr } = inFolder({ 'high.asm': ' org $e000\n nop\n' }).hc11(
      `monitor ${words}`,
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });

  it.skipIf(lacks('script', 'bsdutils'))(
    'on a terminal sends a file and resets at its keys',
    async () => {
      const command = `'${process.execPath}' '${CLI}' monitor`;
      const { child, sees } = start('script', ['-qec', command, '/dev/null']);
      await sees('>');
      child.stdin.write(`\x06${inFolder().at('greet.asm')}\r`);
      await sees('done');
      child.stdin.write('ASM 100\rINX\rBRA 100\r\x01G 100\r');
      await sees('G 100');
      child.stdin.write('\x12CALL 2000\r');
      await sees('Hi');
      child.stdin.write('\x1d');
    },
  );
});

it('hc11 run shows only the output of a program that uses the monitor', () => {
  const { stdout, stderr, status } = inFolder().hc11('run greet.asm');
  expect([status, stdout]).toEqual([0, 'Hi']);
  expect(stderr).toMatch(/Stopped \(monitor\).*\n.*greet\.asm:5/);
});
