import fs from 'node:fs';

const table = fs.readFileSync(new URL('../data/opcodes.tsv', import.meta.url), 'utf8');

/** Motorola's table, each row with an operand in the syntax that GNU as shares with AS11. */
export const OPCODES = table
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => {
    const [opcode, mnemonic, mode, length, cycles] = row.split('\t');
    const wide = Number(length) - opcode.length / 2 === 2;
    const operands = {
      inh: [],
      imm: [wide ? '#0x1234' : '#0x12'],
      dir: ['*0x12'],
      ext: ['0x1234'],
      indx: ['0x12,x'],
      indy: ['0x12,y'],
      rel: [`at${opcode}`],
    }[mode]!;
    if (/^BR?(SET|CLR)$/.test(mnemonic)) operands.push('#0x81');
    if (/^BR(SET|CLR)$/.test(mnemonic)) operands.push(`at${opcode}`);
    const line = `at${opcode}: ${mnemonic.toLowerCase()} ${operands.join(',')}`;
    return { opcode, mnemonic, mode, length: Number(length), cycles: Number(cycles), line };
  });
