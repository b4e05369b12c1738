// Endless programs of random instructions, among interrupts, rewritten code, banks and waits.
import fc from 'fast-check';
import { put, until, vector, type Setup } from './chip.js';
import { OPCODES } from './opcodes.js';

const LEAVES_THE_PATH = /^(TEST|SWI|WAI|STOP|RT[SI]|JMP|[BJ]SR|LDS|T[XY]S|INS|DES|PSH.|PUL.|TAP)$/;
const BANKED = 0x8000;

const byte = fc.oneof(fc.nat(0xff), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
const oneOf = fc.constantFrom;

/** It writes only data, and branches only over the INCB that follows it. */
const instruction = fc
  .tuple(oneOf(...OPCODES.filter(({ mnemonic }) => !LEAVES_THE_PATH.test(mnemonic))), byte, byte)
  .map(([{ opcode, mnemonic, mode, length }, first, second]) => {
    const bytes = [...Buffer.from(opcode, 'hex')];
    bytes.push(...(mode === 'ext' ? [0x20 + (first & 3), second] : [first, second, 0]));
    bytes.length = length;
    const branches = mode === 'rel' || /^BR(SET|CLR)$/.test(mnemonic);
    if (branches) bytes.splice(-1, 1, 1, 0x5c);
    const pointer = mode.startsWith('ind') ? `ld${mode.at(-1)} #$2000 | ` : '';
    return `${pointer}fcb ${bytes.join(',')}`;
  });
const straight = fc
  .array(instruction, { minLength: 1, maxLength: 6 })
  .map((all) => all.join(' | '));

/** An `@` in a label makes it the fragment's own. */
const fragment = fc.oneof(
  { weight: 6, arbitrary: straight },
  fc
    .tuple(straight, fc.nat(40))
    .map(([body, count]) => `${put('$3000', count + 1)} | l@: ${body} | dec $3000 | bne l@`),
  straight.map((body) => `bsr s@ | bra e@ | s@: pshx | ${body} | puly | rts | e@: nop`),
  straight.map((body) => `sei | ${body} | cli`),
  fc.nat(7).map((bank) => `${put('$1800', bank & 1)} | jsr ${BANKED + 16 * (bank >> 1)}`),
  // Now and then an operand changes, or the opcode of the very next instruction.
  oneOf(0, 7, 63).map((mask) => `ldab round | andb #${mask} | bne m@ | inc m@+1 | m@: adda #1`),
  oneOf(8, 64).map(
    (bit) => `ldab #$4c | brclr <round ${bit} w@ | ldab #$4a | w@: stab m@ | m@: inca`,
  ),
  fc
    .tuple(oneOf('TOC1', 'TOC3', 'TOC4'), fc.nat(40))
    .map(([name, delay]) => `ldd TCNT | addd #${delay} | std ${name}`),
  oneOf('PORTA', 'PORTD', 'TCTL1', 'CFORC', 'OC1M', 'TFLG1', 'ADCTL', 'SCDR').map(
    (name) => `staa ${name}`,
  ),
  oneOf(
    ...['PORTA', 'TFLG1', 'TFLG2', 'SCSR', 'SCDR', 'ADR1'].map((name) => `adda ${name}`),
    `ldd TCNT | addd #3000 | std TOC4 | ${put('TFLG1', '$10')} | w@: ldab TFLG1 | bitb #$10 | beq w@`,
    `${until('SCSR', '$80')} | staa SCDR`,
    'ldab ticks | w@: cmpb ticks | beq w@',
    'wai',
    'swi',
    'staa $e000',
    'tpa | anda #$ef | sei | tap',
    'ldx #j@ | jmp 0,x | nop | j@: ldx #r@ | pshx | rts | r@: nop',
  ),
);

/** Each bank has four routines. The last changes the bank under its own feet. */
const FILL_BANKS = `
  clra | fill: staa $1800 | ldx #routines | ldy #${BANKED}
  copy: ldab 0,x | stab 0,y | inx | iny | cpx #routines+64 | bne copy
  staa ${BANKED + 1} | staa ${BANKED + 56} | inca | cmpa #2 | bne fill`;
const ROUTINES = `
  routines: eora #0 | rts | org routines+16 | inc ${BANKED + 1} | rts | org routines+32 | bra routines
  org routines+48 | ldab round | nop | stab $1800 | fcb $8b,0 | adda #0 | rts | org routines+64`;

const FITTED = {
  memory: {
    low: { type: 'ram', at: '0000-7FFF' },
    paged: { type: 'ram', at: '8000-BFFF', banks: 'page.Q0' },
    high: { type: 'ram', at: 'C000-DFFF' },
    rom: { type: 'rom', at: 'E000-FFFF' },
  },
  devices: { page: { type: 'latch', at: '1800' } },
};

export const randomProgram = fc
  .record({
    fragments: fc.array(fragment, { minLength: 4, maxLength: 40, size: 'max' }),
    handler: straight,
    period: fc.integer({ min: 300, max: 9000 }),
    edges: fc.array(fc.nat(200_000), { maxLength: 20 }),
  })
  .map(({ fragments, handler, period, edges }) => {
    const body = `
      ${put('OPTION', '$a0')} | lds #$3fff | ${FILL_BANKS}
      ${put('SCCR2', '$0c')} | ${put('TMSK1', '$40')} | ${put('TMSK2', '$40')} | ${put('DDRD', '$3c')} | cli
      main:
      ${fragments.map((text, at) => `f${at}: ${text.replaceAll('@', `${at}_`)}`).join('\n')}
      inc round | jmp main`;
    const rest = `
      round: equ $f0 | ticks: equ $3001 | ${ROUTINES}
      compare: ldd TCNT | addd #${period} | std TOC2 | ${put('TFLG1', '$40')} | edge: ${handler} | rti
      tick: inc ticks | ${put('TFLG2', '$40')} | rti
      ${vector('OC2', 'compare')} | ${vector('RTI', 'tick')} | ${vector('IRQ', 'edge')}
      ${vector('SWI', 'edge')} | ${vector('RESET', 'start')}`;
    const set = edges.map((cycle) => `IRQ=0@${cycle + 999} IRQ=1@${cycle + 1020}`).join(' ');
    const setup: Setup = { rest, set, org: 0xc000, fitted: FITTED };
    return { body, setup, labels: fragments.map((_, at) => `f${at}`) };
  });
