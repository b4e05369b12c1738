import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CLI, folderWith } from '../support/command.js';

const SOURCE = ' org $3000\nloop ldaa $2000\n end loop\n';
const RECORD = 'S1063000B62000F3\n';

describe('hc11 asm', () => {
  it('writes S-records beside the source, whatever its path', () => {
    const { hc11, read } = folderWith({ 'mi año.v2/My prog.ASC': SOURCE });
    expect(hc11(['asm', 'mi año.v2/My prog.ASC'])).toMatchObject({ status: 0, stderr: '' });
    expect(read('mi año.v2/My prog.s19')).toBe(`${RECORD}S9033000CC\n`);
  });

  it('chooses the format by the extension, and writes a listing and a map', () => {
    const { hc11, read } = folderWith({ 'a.asm': SOURCE });
    hc11('asm a.asm -o a.HEX --listing a.lst --map a.map');
    hc11('asm a.asm -o a.bin');
    expect(read('a.HEX')).toMatch(/^:03300000B62000F7\n/);
    expect(read('a.bin')).toBe('\xb6\x20\x00');
    expect(read('a.lst')).toMatch(/0002 3000 b6 20 00 +\[ 4 \] loop/);
    expect(read('a.map')).toMatch(/^loop +EQU \$3000$/m);
  });

  it('takes -D and -I, and finds includes as DOS did', () => {
    const { hc11, read } = folderWith({
      'a.asm': ' include SUB\\DATA.INC',
      'lib/sub/data.inc': ' fcb A,B',
    });
    hc11('asm a.asm -o a.bin -I lib -D A -DB=$10');
    expect(read('a.bin')).toBe('\x01\x10');
  });

  it.each([
    ['after an error', 'asm bad.asm -o old.s19 --listing new.lst', /bad.asm:1:2: error: /],
    ['over its source', 'asm a.asm -o old.s19 --listing ./a.asm', /will not write over/],
    ['over an included file', 'asm a.asm -o old.s19 --map b.inc', /will not write over/],
    ['over its source by way of a link', 'asm a.asm -o link.s19', /will not write over/],
    ['two outputs to one file', 'asm a.asm -o old.s19 --map old.s19', /another output/],
    ['if one output fails', 'asm a.asm -o old.s19 --map no/a.map', /folder does not exist/],
    ['from an image', 'asm old.s19', /image, not source/],
    ['from a missing file', 'asm a.asn', /no such file\nhint: did you mean 'a.asm'/],
    ['from a folder', 'asm . -o new.s19', /it is a folder/],
  ])('writes nothing %s', (_, line, message) => {
    const files = {
      'a.asm': ' include b.inc',
      'b.inc': ' nop',
      'bad.asm': ' bogus',
      'old.s19': RECORD,
    };
    const { hc11, read, list, at } = folderWith(files);
    fs.symlinkSync('a.asm', at('link.s19'));
    const before = list();
    expect(hc11(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(list()).toEqual(before);
    for (const [name, content] of Object.entries(files)) expect(read(name)).toBe(content);
  });

  it('assembles again when an included file changes', async () => {
    const { root, write, read } = folderWith({ 'a.asm': ' include b.inc', 'b.inc': ' bogus' });
    const child = spawn(process.execPath, [CLI, 'asm', 'a.asm', '-o', 'a.bin', '--watch'], {
      cwd: root,
    });
    onTestFinished(() => void child.kill());
    let said = '';
    child.stderr.on('data', (text) => (said += text));
    await vi.waitFor(() => expect(said).toMatch(/error[^]*Watching/), 20_000);
    await vi.waitFor(
      () => {
        write('b.inc', ' inx');
        expect(read('a.bin')).toBe('\x08');
      },
      { timeout: 20_000, interval: 300 },
    );
  });
});

describe('hc11 as11', () => {
  it.each(['prog.asm -l c s', 'prog.asm - L C S', 'prog -list -cyc -sym', '-l c s PROG.ASM'])(
    '%s',
    (words) => {
      const { hc11, read, list } = folderWith({ 'prog.asm': SOURCE });
      const { stdout } = hc11(`as11 ${words}`);
      expect(stdout).toMatch(/^0002 3000 b6 20 00 +\[ 4 \] loop ldaa \$2000\n[^]*\floop +3000\n$/m);
      expect(read(list().find((name) => name.endsWith('.s19'))!)).toBe(`${RECORD}S9030000FC\n`);
    },
  );

  it('lists nothing by default, and takes -o and -crlf', () => {
    const { hc11, read } = folderWith({ 'a.asm': SOURCE });
    expect(hc11('as11 a.asm -crlf -o out').stdout).toBe('');
    expect(read('out')).toMatch(/F3\r\nS9030000FC\r\n$/);
  });

  it('puts errors in the listing too', () => {
    const { hc11, list } = folderWith({ 'a.asm': ' nop\n ldaa\n' });
    const { status, stdout, stderr } = hc11('as11 a.asm -l');
    expect([status, list()]).toEqual([1, ['a.asm']]);
    expect(stdout).toMatch(/^2: LDAA needs an operand\n0002/m);
    expect(stderr).toMatch(/^a.asm:2:6: error: /);
  });
});

it.each([
  '',
  'assemble',
  'asm',
  'asm a.asm --nope',
  'asm a.asm -o a.txt',
  'asm a.asm -D 1=2',
  'as11',
  'as11 a.asm -q',
  'run a.asm --board nope',
  'run a.asm --stop-at nowhere',
  'run a.asm --start 10000',
  'run a.asm --dump 20-10',
  'run a.asm --max-cycles many',
])('wrong usage exits with 2: hc11 %s', (line) => {
  expect(folderWith({ 'a.asm': SOURCE }).hc11(line)).toMatchObject({ status: 2, stdout: '' });
});
