import { describe, expect, it } from 'vitest';
import { expectWithin, onChip, put, until, vector, wait } from '../support/chip.js';

const master = (bits = '0') => `${put('DDRD', '$18')} | ${put('SPCR', `SPE+MSTR+${bits}`)}`;
const loopback = { wires: [['MOSI', 'MISO']] };

describe('a master', () => {
  it.each([
    [0, 2, 1, 1],
    [1, 4, 2, 3],
    [2, 16, 8, 15],
    [3, 32, 16, 31],
  ])('with SPR = %i clocks every %i cycles, after %i to %i', (rate, period, least, most) => {
    for (const filler of ['', 'brn *', wait(21)]) {
      const run = onChip(
        `${master(`CPHA+${rate}`)} | ${filler} | ldaa TCNT+1 | staa SPDR | ${until('SPSR', 'SPIF')}`,
      );
      const rises = run
        .edges('PD4')
        .filter(([, level]) => level === 1)
        .map(([cycle]) => cycle);
      expectWithin(rises[0] - (run.a - 2 + 4), least, most);
      expect(rises).toEqual(Array.from({ length: 8 }, (_, bit) => rises[0] + bit * period));
      expectWithin(run.cycles - (rises[0] + 8 * period), 4, 10);
    }
  });

  it.each(['0', 'CPHA', 'CPOL', 'CPOL+CPHA'])(
    'with %s sends the highest bit first, and receives',
    (bits) => {
      const body = `${master(`${bits}+2`)} | ${put('SPDR', '$c1')} | ${until('SPSR', 'SPIF')} | ldaa SPDR | ldab SPSR`;
      const run = onChip(body, { fitted: loopback });
      const [first, second] = run.edges('PD3').slice(1);
      expect([run.d, second[0] - first[0], run.pins.get('SCK').level]).toEqual([
        0xc100,
        2 * 16,
        Number(/CPOL/.test(bits)),
      ]);
    },
  );

  it('drops a byte that collides, and goes on', () => {
    const body = `${master('3')} | ${put('SPDR', 1)} | ${put('SPDR', 2)} | ${wait(400)} | ldaa SPSR | ldab SPDR | ldx SPCR`;
    const run = onChip(body, { fitted: loopback });
    expect([run.d, run.x & 0xff]).toEqual([0xc001, 0]);
  });

  it('keeps SPIF, and refuses the next byte, until SPSR has been read', () => {
    const run = onChip(`${master()} | stab SPDR | ${wait(50)} | ldaa SPDR | stab SPDR | ldaa SPSR`);
    expect([run.a, run.messages()]).toEqual([0x80, expect.stringMatching(/SPDR was not sent/)]);
  });

  it('gets off the bus when SS falls, unless SS is an output', () => {
    const rest = `isr: ldaa SPSR | ldx SPCR | ldab DDRD | stab SPCR | ldy SPCR | bra done | ${vector('SPI')}`;
    const run = onChip(`${master('SPIE')} | cli | bra *`, { set: 'SS=0@100', rest });
    expect([run.a, run.b, run.x, run.y]).toEqual([0x10, 0, 0x8010, 0]);
    expect(onChip(`${put('DDRD', '$38')} | ${put('SPCR', 'SPE+MSTR')} | ldaa SPSR`).a).toBe(0);
  });
});

describe('a slave', () => {
  /** A master with a period of 20 cycles. Its eighth period runs from 340 to 360. */
  const clocking = (byte: number, phase: number) =>
    Array.from({ length: 8 }, (_, bit) => {
      const at = 200 + 20 * bit;
      return `MOSI=${(byte >> (7 - bit)) & 1}@${at} SCK=1@${at + 10 - 10 * phase} SCK=0@${at + 20 - 10 * phase}`;
    }).join(' ');
  const slave = (phase: number) =>
    `${put('DDRD', 4)} | ${put('SPCR', `SPE+${4 * phase}`)} | ${put('SPDR', '$81')}`;

  it.each([0, 1])(
    'with CPHA = %i exchanges a byte, and is done in the middle of clock 8',
    (phase) => {
      const run = onChip(`${slave(phase)} | ${until('SPSR', 'SPIF')} | ldaa SPDR`, {
        set: `SS=0@190 ${clocking(0x35, phase)}`,
      });
      expect(run.a).toBe(0x35);
      expectWithin(run.cycles, 350 + 8, 350 + 14);
      expect(
        run
          .edges('PD2')
          .filter(([cycle, level]) => level === 1 || cycle > 200)
          .slice(0, 3),
      ).toEqual([
        [phase ? 200 : 190, 1],
        [220, 0],
        [340, 1],
      ]);
    },
  );

  it('ignores the clock unless it is selected, and collides with a write while it is', () => {
    expect(onChip(`${slave(0)} | ${wait(500)} | ldaa SPSR`, { set: clocking(0x35, 0) }).a).toBe(0);
    expect(
      onChip(`${slave(0)} | ${wait(200)} | staa SPDR | ldaa SPSR`, { set: 'SS=0@190' }).a,
    ).toBe(0x40);
  });
});
