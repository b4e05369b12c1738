// ASM against Motorola's opcode table.
import { expect, it } from 'vitest';
import { atPrompt } from '../support/monitor.js';
import { OPCODES } from '../support/opcodes.js';

/** The operand as it is shown, and its bytes. Branches lead to $0100, where each is assembled. */
function operandOf({ opcode, mnemonic, mode, length }: (typeof OPCODES)[number]) {
  const wide = length - opcode.length / 2 === 2;
  const parts = {
    inh: [],
    rel: [],
    imm: [wide ? ['#$1234', '1234'] : ['#$12', '12']],
    dir: [['$12', '12']],
    ext: [['$1234', '1234']],
    indx: [['$12,X', '12']],
    indy: [['$12,Y', '12']],
  }[mode]!;
  if (/^BR?(SET|CLR)$/.test(mnemonic)) parts.push(['$81', '81']);
  if (mode === 'rel' || /^BR(SET|CLR)$/.test(mnemonic))
    parts.push(['$0100', (256 - length).toString(16).toUpperCase()]);
  return { shown: parts.map(([text]) => text), bytes: parts.map(([, bytes]) => bytes).join('') };
}

it('every opcode goes through ASM and back', () => {
  const monitor = atPrompt();
  monitor.raw('ASM 100\r');
  expect(OPCODES).toHaveLength(308);
  for (const row of OPCODES) {
    const { shown, bytes } = operandOf(row);
    const text = [row.mnemonic, ...shown].join(' ');
    const [, code, back] = monitor.type(`${text.replaceAll('$', '')}/`);
    expect([code.replaceAll(' ', ''), back]).toEqual([row.opcode + bytes, `0100 ${text} >`]);
  }
});

it.each([
  ['lsla', '48'],
  ['LSL 1,y', '18 68 01'],
  ['LSLD', '05'],
  ['BHS 181', '24 7F'],
  ['BLO 82', '25 80'],
  ['LDAA 10 a comment', '96 10'],
  ['LDAA 010', 'B6 00 10'],
  ['INC 10', '7C 00 10'],
  ['LDX #1', 'CE 00 01'],
  ['BSET 1,X,80', '1C 01 80'],
  ['BSET 0010 80', '14 10 80'],
])('%s is %s', (line, code) => expect(atPrompt().type(`ASM 100\r${line}\r`)[2]).toBe(code));

it.each([
  ['FOO', 'Mnemonic not found'],
  ['BRCLRX 1', 'Mnemonic not found'],
  ['STAA #1', 'Immed mode illegal'],
  ['LDAA', 'Bad argument'],
  ['LDAA ,X', 'Bad argument'],
  ['LDAA $10', 'Bad argument'],
  ['LDAA #123', 'Bad argument'],
  ['LDX #12345', 'Bad argument'],
  ['LDAA 100,X', 'Bad argument'],
  ['BSET 1000 1', 'Bad argument'],
  ['BRSET 10 1', 'Bad argument'],
  ['LDAA 0,Z', 'Syntax error'],
  ['LDAA 0 ,X', 'Syntax error'],
  ['BRA 182', 'Branch out of range'],
  ['BRA 81', 'Branch out of range'],
])('%s is refused, and memory stays as it was', (line, message) => {
  const monitor = atPrompt();
  expect(monitor.type(`ASM 100\r${line}\r`).slice(2)).toEqual([message, '0100 TEST >']);
  expect(monitor.bytes(0x100, 4)).toEqual([0, 0, 0, 0]);
});

it('moves by instruction and by byte, and knows ROM and illegal opcodes', () => {
  const monitor = atPrompt();
  const opened = (keys: string) => monitor.type(keys).at(-1);
  opened('ASM 100\r');
  expect(opened('LDX #4101/')).toBe('0100 LDX #$4101 >');
  expect(opened('\n')).toBe('0101 ILLOP >');
  expect(opened('^')).toBe('0100 LDX #$4101 >');
  expect(opened('\r')).toBe('0103 TEST >');
  expect(opened('LDX #1\n')).toBe('0106 TEST >');
  expect(monitor.type('\x01ASM E000\rNOP\r').at(-2)).toBe('rom-E000');
});
