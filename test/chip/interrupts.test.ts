import { describe, expect, it } from 'vitest';
import { chipWith, expectWithin, onChip, put, vector, wait } from '../support/chip.js';

const UNMASK_ALL = 'clra | tap';

describe('priority', () => {
  /** Each source, in the order of the manual, with its PSEL value and how its handler silences it. */
  const SOURCES: [string, number, string][] = [
    ['IRQ', 6, 'clr PIOC'],
    ['RTI', 7, 'bclr <TMSK2,x RTII'],
    ...[1, 2, 3].map((n): [string, number, string] => [`IC${n}`, 7 + n, `bclr <TMSK1,x IC${n}I`]),
    ...[1, 2, 3, 4, 5].map((n): [string, number, string] => [
      `OC${n}`,
      10 + n,
      `bclr <TMSK1,x OC${n}I`,
    ]),
    ['TOF', 0, 'bclr <TMSK2,x TOI'],
    ['PAOV', 1, 'bclr <TMSK2,x PAOVI'],
    ['PAI', 2, 'bclr <TMSK2,x PAII'],
    ['SPI', 3, 'bclr <SPCR,x SPIE'],
    ['SCI', 4, 'clr SCCR2'],
  ];
  const NAMES = SOURCES.map(([name]) => name);

  function orderServed(psel: number) {
    const raiseAll = [
      put('PIOC', 'STAI+EGA'),
      put('TCTL2', '$15'),
      put('PACNT', '$ff'),
      put('PACTL', 'PAEN+PEDGE'),
      put('SPCR', 'SPIE+SPE+MSTR'),
      'stab SPDR',
      put('SCCR2', 'TIE'),
      put('TMSK1', '$ff'),
      put('TMSK2', '$f0'),
    ].join(' | ');
    const handlers = SOURCES.map(
      ([name, , silence], index) => `h${name}: ${silence} | ldab #${index} | jmp note`,
    );
    const rest = [
      ...handlers,
      'note: ldy 0 | stab 0,y | iny | sty 0 | rti',
      ...NAMES.map((name) => vector(name, `h${name}`)),
    ];
    const body = `ldx #$10 | stx 0 | ldx #REGBASE | ${put('HPRIO', 0x20 + psel)} | ${raiseAll} | ${wait(70_000)} | cli | nop`;
    const set = ['STRA', 'PA0', 'PA1', 'PA2', 'PA7'].map((pin) => `${pin}=1@1000`).join(' ');
    return onChip(body, { rest: rest.join(' | '), set })
      .bytes(0x10, SOURCES.length)
      .map((index) => NAMES[index]);
  }

  it('follows the vectors downwards', () => expect(orderServed(5)).toEqual(NAMES));

  it.each(SOURCES)('PSEL puts %s first', (name, psel) => {
    expect(orderServed(psel)).toEqual([name, ...NAMES.filter((other) => other !== name)]);
  });

  it('PSEL is writable only while I is set', () => {
    expect(onChip(`cli | ${put('HPRIO', '$2f')} | ldaa HPRIO`).a).toBe(0x26);
  });

  it('XIRQ comes before all that', () => {
    const rest = `x: ldab #1 | bra done | isr: ldab #2 | bra done | ${vector('XIRQ', 'x')} | ${vector('IRQ')}`;
    expect(onChip(`${UNMASK_ALL} | nop | nop`, { rest, set: 'IRQ=0 XIRQ=0' }).b).toBe(1);
  });
});

describe('entry', () => {
  const rest = `irq: ldab #1 | bra done | sci: ldab #2 | bra done | x: ldab #3 | bra done
    ${vector('IRQ', 'irq')} | ${vector('SCI', 'sci')} | ${vector('XIRQ', 'x')}`;
  /** The SCI's entry takes cycles 12 to 25. */
  const sciRequest = `${put('SCCR2', 'TIE')} | ${UNMASK_ALL} | nop | bra *`;

  it('chooses the vector after stacking', () => {
    expect(onChip(sciRequest, { rest }).b).toBe(2);
    expect(onChip(sciRequest, { rest, set: 'IRQ=0@20' }).b).toBe(1);
  });

  it('takes the IRQ vector if the request has gone', () => {
    expect(onChip(`${UNMASK_ALL} | l: nop | bra l`, { rest, set: 'XIRQ=0@100 XIRQ=1@106' }).b).toBe(
      1,
    );
  });

  it('waits for the end of the instruction', () => {
    expect(onChip('cli | idiv | bra *', { rest, set: 'IRQ=0@5' }).cycles).toBe(2 + 41 + 14 + 5);
  });

  it('comes before an SWI that has not been fetched, and after one that has', () => {
    const both = `${rest} | org $f900 | s: ldab #4 | jmp done | ${vector('SWI', 's')}`;
    expect(onChip('cli | nop | swi', { rest: both, set: 'IRQ=0@4' }).b).toBe(1);
    expect(onChip('cli | nop | swi', { rest: both, set: 'IRQ=0@5' }).b).toBe(4);
  });
});

describe('XIRQ', () => {
  const rest = `isr: tpa | inc 0 | ${wait(100)} | ldab 0 | staa 1 | rti | ${vector('XIRQ')}`;

  it('is masked until X is cleared, which nothing can undo', () => {
    expect(onChip(wait(300), { rest, set: 'XIRQ=0' }).peek(0)).toBe(0);
    expect(onChip(`${UNMASK_ALL} | ldaa #$ff | tap | tpa`).a).toBe(0xbf);
  });

  it('is a level, sets X and I, and RTI clears them again', () => {
    const run = onChip(`clr 0 | ${UNMASK_ALL} | ${wait(500)} | tpa`, {
      rest,
      set: 'XIRQ=0@50 XIRQ=1@250',
    });
    expect([run.peek(0), run.peek(1) & 0x50, run.a & 0x50]).toEqual([2, 0x50, 0]);
  });
});

describe('IRQ', () => {
  const rest = `isr: inc 0 | ${wait(100)} | rti | ${vector('IRQ')}`;
  const entries = (body: string, set: string) =>
    onChip(`${body} | cli | ${wait(900)}`, { rest, set }).peek(0);

  it('is a low level, which is not remembered', () => {
    expect(entries('', 'IRQ=0@50 IRQ=1@400')).toBe(3);
    expect(entries(wait(200), 'IRQ=0@50 IRQ=1@60')).toBe(0);
  });

  it('with IRQE is a falling edge, which is held until it is served', () => {
    expect(entries(put('OPTION', 'IRQE'), 'IRQ=0@50')).toBe(1);
    expect(entries(`${put('OPTION', 'IRQE')} | ${wait(200)}`, 'IRQ=0@50 IRQ=1@60')).toBe(1);
  });
});

describe('WAI', () => {
  const rest = `isr: ldd TCNT | bra done | ${vector('IRQ')} | ${vector('XIRQ')} | ${vector('COP')}`;

  it('takes 2 cycles from a request to its handler', () => {
    expect(onChip('cli | wai', { rest, set: 'IRQ=0@1000' })).toMatchObject({
      cycles: 1000 + 2 + 8,
      sp: 0xf6,
    });
  });

  it('needs a source that is not masked', () => {
    expect(chipWith('wai', { set: 'IRQ=0@1000' }).run().stop).toBe('halt');
  });

  it('halts the timer if I is set and the COP is off', () => {
    const count = (ccr: string, config: number) =>
      onChip(`ldaa #${ccr} | tap | wai`, { rest, set: 'XIRQ=0@9000', config }).d;
    expect(count('$10', 0x0d)).toBeLessThan(30);
    expect(count('$00', 0x0d)).toBeGreaterThan(9000);
    expect(count('$10', 0x09)).toBeGreaterThan(9000);
  });
});

describe('STOP', () => {
  const rest = `isr: ldx #1 | bra done | clock: ldx #2 | bra done | ${vector('IRQ')} | ${vector('XIRQ')} | ${vector('CLOCK', 'clock')}`;
  const stop = (ccr: string, set: string, option = 'DLY') =>
    onChip(`${put('OPTION', option)} | ldaa #${ccr} | tap | stop | ldd TCNT`, { rest, set });

  it('halts every clock, and a masked XIRQ simply resumes', () => {
    const run = stop('$50', 'XIRQ=0@10000');
    expect([run.x, run.d]).toEqual([0, 12 + 5]);
    expectWithin(run.cycles, 14_000, 14_100);
  });

  it('resumes in 4 cycles without DLY', () =>
    expect(stop('$50', 'XIRQ=0@10000', '0').cycles).toBe(10_009));

  it('ends in the handler of XIRQ or IRQ, but not for a masked IRQ', () => {
    expect([stop('$10', 'XIRQ=0@500').x, stop('$40', 'IRQ=0@500').x]).toEqual([1, 1]);
    expect(chipWith('ldaa #$50 | tap | stop', { set: 'IRQ=0@500' }).run().stop).toBe('halt');
  });

  it('trips the clock monitor', () => expect(stop('$50', '', 'CME').x).toBe(2));

  it('works after an opcode of the 4x and 5x columns, as on all but the oldest masks', () => {
    expect(onChip('ldaa #$50 | tap | clra | stop | inca', { set: 'XIRQ=0@99' }).a).toBe(1);
  });
});

describe('opcode 00', () => {
  const rest = `isr: bra done | ${vector('ILLEGAL')}`;

  it('is illegal in the normal modes', () => expect(onChip('test', { rest }).cycles).toBe(15 + 3));

  it('runs until reset in the special modes', () => {
    expect(chipWith('test', { mode: 'test' }).run()).toMatchObject({
      stop: 'halt',
      message: expect.stringMatching(/TEST/),
    });
  });
});

describe('the COP', () => {
  const setup = { config: 0x09, rest: `isr: bra done | ${vector('COP')} | org $bffa | fdb isr` };
  const service = (first = '$55') =>
    `${put('COPRST', first)} | ${wait(500)} | ${put('COPRST', '$aa')}`;

  it.each([0, 1, 2, 3])('with CR = %i times out up to 2^15 cycles late', (rate) => {
    const late = onChip(`${put('OPTION', rate)} | bra *`, setup).cycles - 2 ** 15 * 4 ** rate;
    expectWithin(late, 0, 2 ** 15 + 12);
  });

  it('is serviced by $55 and then $AA, which leaves the first stage running', () => {
    expectWithin(
      onChip(`${wait(40_000)} | ${service()} | bra *`, setup).cycles,
      3 * 2 ** 15,
      3 * 2 ** 15 + 12,
    );
    expect(onChip(`${wait(40_000)} | ${service('$54')} | bra *`, setup).cycles).toBeLessThan(
      70_000,
    );
    expect(
      chipWith(`l: ${service()} | bra l`, setup).run({ maxCycles: 1e6, stopAt: 0xf900 }).stop,
    ).toBe('max-cycles');
  });

  it('is blocked by DISR in the special modes, as the clock monitor is', () => {
    const special = { ...setup, mode: 'test' } as const;
    expect(chipWith('bra *', special).run().stop).toBe('halt');
    expect(chipWith(`${put('OPTION', 'CME')} | clra | tap | stop`, special).run().stop).toBe(
      'halt',
    );
    expect(onChip('clr TEST1 | bra *', special).cycles).toBeLessThan(70_000);
  });

  it('without a handler is a fault', () => {
    expect(chipWith('bra *', { config: 0x09 }).run()).toMatchObject({
      stop: 'fault',
      message: expect.stringMatching(/COP/),
    });
  });

  it('does not keep a program that services it from waiting for input', () => {
    const poll = `${put('SCCR2', 'RE')} | l: ${service()} | ldaa SCSR | bra l`;
    expect(chipWith(poll, setup).run({ maxCycles: 1e6 }).stop).toBe('input');
  });
});

describe('time-protected bits', () => {
  it.each([
    ['TMSK2', 0x83, 0x80, 'e1'],
    ['OPTION', 0xa3, 0x90, 'e1'],
    ['OPTION', 0x84, 0x90, 'f1'],
    ['INIT', 0x21, 0x01, 'e1'],
    ['BPROT', 0x00, 0x1f, 'e1'],
  ])(
    '%s takes $%i once and early, or freely in a special mode',
    (register, value, locked, chip) => {
      const write = `${put(register, value)} | ldaa ${register}`;
      expect(onChip(`${wait(50)} | ${write}`, { chip }).a).toBe(value);
      expect(onChip(`${wait(60)} | ${write}`, { chip }).a).toBe(locked);
      expect(onChip(`ldaa ${register} | staa ${register} | ${write}`, { chip }).a).toBe(locked);
      expect(
        onChip(`${wait(99)} | ldaa ${register} | staa ${register} | ${write}`, {
          chip,
          mode: 'test',
        }).a,
      ).toBe(value);
    },
  );

  it('BPROT can always be set', () => {
    expect(
      onChip(`clr BPROT | ${wait(99)} | ${put('BPROT', 5)} | ${put('BPROT', 0)} | ldaa BPROT`).a,
    ).toBe(5);
  });
});
