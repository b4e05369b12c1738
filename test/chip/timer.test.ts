import { describe, expect, it } from 'vitest';
import { chipWith, expectWithin, onChip, put, until, vector, wait } from '../support/chip.js';

const putWord = (register: string, value: number) => `ldd #${value} | std ${register}`;
/** With no prescaler, the counter reads this in that cycle. */
const countIn = (cycle: number) => cycle + 2;

describe('TCNT', () => {
  it('reads 5 in a first LDD, with no overflow flag', () => {
    expect(onChip('ldd TCNT | ldx TFLG2-1')).toMatchObject({ d: 5, x: 0 });
  });

  it('holds its low byte for one cycle only', () => {
    expect(onChip(`${wait(250)} | ldd TCNT`).d).toBe(0x00ff);
    expect(onChip('ldaa TCNT | ldab TCNT+1').b).toBe(countIn(7));
  });

  it('ignores writes, except that a special mode presets it', () => {
    expect(onChip('clra | staa TCNT | ldd TCNT').d).toBe(countIn(9));
    expect(onChip('clra | staa TCNT | ldd TCNT', { mode: 'test' }).d).toBe(0xfffc);
  });

  it.each([0, 1, 2, 3])(
    'with PR = %i changes its rate at the next wrap of the prescaler',
    (rate) => {
      const expected = 16 + Math.floor((countIn(6 + 1000 + 3) - 16) / [1, 4, 8, 16][rate]);
      expect(onChip(`${put('TMSK2', rate)} | ${wait(1000)} | ldd TCNT`).d).toBe(expected);
    },
  );

  it('overflows every 65,536 counts', () => {
    const rest = `isr: ${put('TFLG2', 'TOF')} | rti | ${vector('TOF')}`;
    expect(onChip(`${put('TMSK2', 'TOI')} | cli | wai | wai`, { rest }).cycles).toBe(
      2 * 65536 - 2 + 2 + 6 + 12,
    );
  });
});

describe('an output compare', () => {
  it('sets its flag and pin at the end of the matching cycle', () => {
    const body = (delay: number) =>
      `${putWord('TOC2', 100)} | ${put('TCTL1', '$c0')} | ${wait(delay)} | ldaa TFLG1`;
    expect([onChip(body(81)).a, onChip(body(82)).a]).toEqual([0, 0x40]);
    expect(onChip(body(200)).edges('PA6')).toEqual([[99, 1]]);
  });

  it('toggles, clears and sets, and PORTA gets its pin back afterwards', () => {
    const aim = ['TOC2', 'TOC3', 'TOC4', 'TOC5']
      .map((register) => putWord(register, 200))
      .join(' | ');
    const body = `${put('PORTA', '$60')} | ${aim} | ${put('TCTL1', '%01101101')} | ${wait(300)}`;
    expect(onChip(`${body} | ldaa PORTA | clr TCTL1 | ldab PORTA`)).toMatchObject({
      a: 0x18,
      b: 0x60,
    });
  });

  it('matches once in a long count, unless it is rewritten', () => {
    const body = (again: string) =>
      `${put('TMSK2', 3)} | ${putWord('TOC2', 20)} | ${put('TCTL1', '$40')} | ${wait(56)} | ldd #20 | ${again} | ${wait(99)}`;
    expect(onChip(body('std 0')).edges('PA6')).toEqual([[79, 1]]);
    expect(onChip(body('std TOC2')).edges('PA6')).toHaveLength(2);
  });

  it('does not match a half-written value', () => {
    // The high byte is written in cycle 262, so for cycle 263 the register holds $0109, as TCNT does.
    const start = `${putWord('TOC2', 0x4009)} | ${wait(248)} | ldd #$0180`;
    expect(onChip(`${start} | std TOC2 | ${wait(50)} | ldaa TFLG1`).a).toBe(0);
    const early = `${putWord('TOC2', 0x4009)} | ${wait(247)} | ldd #$0180`;
    expect(onChip(`${early} | staa TOC2 | ${wait(50)} | ldaa TFLG1`).a).toBe(0x40);
  });

  it('OC1 drives several pins, and wins a shared one', () => {
    const aim = `${putWord('TOC1', 100)} | ${putWord('TOC2', 100)} | ${put('TCTL1', '$c0')}`;
    const run = onChip(
      `${aim} | ${put('OC1M', '$f0')} | ${put('OC1D', '$b8')} | ${wait(200)} | ldaa PORTA`,
    );
    expect([run.a, run.edges('PA6')]).toEqual([0xb0, []]);
  });

  it('OC1 reaches PA7 of the A series only as an output', () => {
    const body = `${putWord('TOC1', 99)} | ${put('OC1M', '$80')} | stab OC1D | ${wait(200)} | ldaa PORTA`;
    expect(onChip(`${body} | ${put('PACTL', 'DDRA7')} | ldab PORTA`, { chip: 'a1' }).d).toBe(
      0x0080,
    );
  });

  it('is forced at the next count, with no flag', () => {
    const run = onChip(
      `${put('TMSK2', 3)} | ${put('TCTL1', '$30')} | ${put('CFORC', 'FOC3')} | ${wait(30)} | ldaa TFLG1 | ldab CFORC`,
    );
    expect([run.d, run.edges('PA5')]).toEqual([0, [[30, 1]]]);
  });
});

describe('an input capture', () => {
  it.each([
    ['%01', 3000],
    ['%10', 2000],
    ['%11', 3000],
    ['%00', -3],
  ])('with edges %s keeps the latest, even with its flag set', (edges, cycle) => {
    const set = 'PA0=1@1000 PA0=0@2000 PA0=1@3000';
    expect(onChip(`${put('TCTL2', edges)} | ${wait(4000)} | ldd TIC3`, { set }).d).toBe(
      countIn(cycle + 1),
    );
  });

  it('is put off by a read of its high byte', () => {
    const run = onChip(`${put('TCTL2', '$10')} | ${wait(991)} | ldd TIC1 | ldx TIC1`, {
      set: 'PA2=1@1000',
    });
    expect([run.d, run.x]).toEqual([0, countIn(1002)]);
  });

  it('IC4 replaces OC5, and its register then ignores writes', () => {
    const body = `${put('PACTL', 'I4O5')} | ${put('TCTL2', '$40')} | ${wait(600)} | ${putWord('TI4O5', 7)}`;
    expect(onChip(`${body} | ldx TI4O5 | ldaa TFLG1`, { set: 'PA3=1@500' })).toMatchObject({
      x: countIn(501),
      a: 8,
    });
  });

  it('IC4 sees what the program writes to PA3', () => {
    expect(
      onChip(
        `${put('PACTL', 'I4O5+DDRA3')} | ${put('TCTL2', '$40')} | ${put('PORTA', 8)} | ldaa TFLG1`,
      ).a,
    ).toBe(8);
  });

  it('that no edge will ever come to is a halt', () => {
    expect(
      chipWith(`${put('TCTL2', 1)} | ${until('TFLG1', 'IC3F')}`).run({ maxCycles: 1e6 }).stop,
    ).toBe('halt');
  });
});

describe('the flag registers', () => {
  it.each([
    [put('TFLG1', '$40'), 0xb8],
    ['bset <TFLG1,x $40', 0],
    ['bclr <TFLG1,x $bf', 0xb8],
  ])('clear by writing ones: %s', (line, left) => {
    expect(onChip(`${wait(66_000)} | ldx #REGBASE | ${line} | ldaa TFLG1`).a).toBe(left);
  });
});

describe('the real-time interrupt', () => {
  const tick = `${until('TFLG2', 'RTIF')} | ${wait(777)} | ${put('TFLG2', 'RTIF')}`;

  it.each([0, 1, 2, 3])('with RTR = %i runs freely, whatever the prescaler', (rate) => {
    const { cycles } = onChip(
      `${put('TMSK2', 3)} | ${put('PACTL', rate)} | ${tick} | ${tick} | ${until('TFLG2', 'RTIF')}`,
    );
    expectWithin(cycles - 3 * (8192 << rate), 0, 10);
  });

  it('changes its rate at any time', () => {
    expectWithin(
      onChip(`${tick} | ${put('PACTL', 2)} | ${until('TFLG2', 'RTIF')}`).cycles,
      32768,
      32778,
    );
  });
});

describe('the pulse accumulator', () => {
  const pulses = (count: number, period: number) =>
    Array.from(
      { length: count },
      (_, n) => `PAI=1@${100 + n * period} PAI=0@${100 + n * period + period / 2}`,
    ).join(' ');

  it('counts edges up to E/2, and flags them and its overflow', () => {
    const body = `${put('PACNT', 250)} | ${put('PACTL', 'PAEN')} | ${wait(300)} | ldaa PACNT | ldab TFLG2`;
    expect(onChip(body, { set: pulses(10, 2) })).toMatchObject({ a: 4, b: 0x30 });
    expect(onChip(body, { set: 'PAI=1@99 PAI=0@100 PAI=1@100 PAI=0@101' }).a).toBe(251);
  });

  it('counts E/64 while its gate is open, whatever the prescaler', () => {
    const gated = (edge: string, set: string) =>
      onChip(
        `${put('TMSK2', 3)} | ${put('PACTL', `PAEN+PAMOD+${edge}`)} | ${wait(4000)} | ldaa PACNT | ldab TFLG2`,
        { set },
      ).d;
    expect(gated('0', 'PAI=1@1000 PAI=0@2280')).toBe(20 * 256 + 0x10);
    expect(gated('PEDGE', 'PAI=1 PAI=0@1000 PAI=1@1640')).toBe(10 * 256 + 0x10);
  });
});
