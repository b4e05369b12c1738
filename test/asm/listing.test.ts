// The columns are those of Motorola's AS11.
import { describe, expect, it } from 'vitest';
import { assemble } from '../../src/index.js';

const linesOf = (source: string, options?: object) => assemble(source).listing(options).split('\n');

describe('the listing', () => {
  it('has cycles, a symbol table and a cross reference', () => {
    const source = "* demo\nN equ 5\n org $c000\ngo ldaa #N\n fcc 'abcdefgh'\n rmb 2\n bra go";
    expect(linesOf(source)).toEqual([
      '0001                               * demo',
      '0002 0005                          N equ 5',
      '0003 c000                           org $c000',
      '0004 c000 86 05              [ 2 ] go ldaa #N',
      "0005 c002 61 62 63 64 65 66         fcc 'abcdefgh'",
      '     67 68',
      '0006 c00a                           rmb 2',
      '0007 c00c 20 f2              [ 3 ]  bra go',
      '\fN          0005',
      'go         c000',
      '\fN          0005 *0002 0004 ',
      'go         c000 *0004 0007 ',
      '',
    ]);
  });

  it('follows OPT and PAGE', () => {
    expect(linesOf(' nop\n opt l\n nop\n opt c,s\n page\nl mul\n OPT NOL\n nop', {})).toEqual([
      '0002                          opt l',
      '0003 0001 01                  nop',
      '0004                                opt c,s',
      '\fsource.asm                                   page   2',
      '0006 0002 3d                 [10 ] l mul',
      '\fl          0002',
      '',
    ]);
  });

  it('puts a message before its line', () => {
    const [first, message, second] = linesOf(' nop\n fcb 300', { source: true });
    expect([first, second]).toEqual([
      expect.stringMatching(/^0001/),
      expect.stringMatching(/^0002/),
    ]);
    expect(message).toMatch(/^2: Warning --- Value truncated/);
  });

  it('numbers lines through all files, and names the file in a message', () => {
    const files = [
      { path: 'a.asm', content: ' fcb 1,\\\n 2' },
      { path: 'b.asm', content: ' bogus' },
    ];
    expect(
      assemble(files, { defines: { X: 1 } })
        .listing({ source: true })
        .split('\n'),
    ).toEqual([
      '0001 0000 01 02               fcb 1,\\',
      '0002                          2',
      "b.asm,1: 'bogus' is not an instruction or a directive",
      '0003                          bogus',
      '',
    ]);
  });

  it('lists at most 64 bytes of a line', () => {
    expect(assemble(' fill $ee,200').listing().match(/ ee/g)).toHaveLength(64);
  });
});
