import { describe, expect, it } from 'vitest';
import {
  BIT_CYCLES,
  FRAME_CYCLES,
  GETC,
  LIMIT,
  PUTC,
  machineWith,
  sciOn,
} from '../support/machine.js';

const send = " ldaa #'U\n bsr putc";
const waitForTc = 'drain brclr $2e,x $40 drain';

function cyclesToSend(count: number, setUp: string) {
  const body = ` ldab #${count}\nnext\n${send}\n decb\n bne next`;
  return machineWith(`${sciOn()}\n${setUp}\n${body}\n${waitForTc}\n swi\n${PUTC}`).run(LIMIT)
    .cycles;
}

describe('the transmitter', () => {
  it.each([
    ['$30', '$00', 16 * 13 * 10],
    ['$33', '$00', 16 * 13 * 8 * 10],
    ['$12', '$00', 16 * 3 * 4 * 10],
    ['$21', '$10', 16 * 4 * 2 * 11],
  ])('with BAUD %s and SCCR1 %s takes %i cycles a character', (baud, sccr1, frame) => {
    const setUp = ` ldaa #${baud}\n staa $2b,x\n ldaa #${sccr1}\n staa $2c,x`;
    const difference = cyclesToSend(12, setUp) - cyclesToSend(2, setUp);
    expect(Math.abs(difference - 10 * frame)).toBeLessThan(7);
  });

  it('sends a preamble, sets TDRE halfway through its last bit, and TC after the stop bit', () => {
    const machine = machineWith(
      `${sciOn()}\n${send}\nw brclr $2e,x $80 w\n${waitForTc}\n swi\n${PUTC}`,
    );
    machine.run({ stopAt: machine.symbol('drain') });
    expect(machine.cycles - (FRAME_CYCLES + BIT_CYCLES / 2)).toBeOneOf([4, 5, 6, 7, 8, 9, 10]);
    machine.run(LIMIT);
    expect(machine.cycles - (2 * FRAME_CYCLES + BIT_CYCLES)).toBeOneOf([4, 5, 6, 7, 8, 9, 10]);
  });

  it('sends nothing, and says so, if SCSR was not read first', () => {
    const machine = machineWith(`${sciOn()}\n staa $2f,x\n bra *`);
    machine.run(LIMIT);
    expect(machine.serial.receive() + machine.serial.held).toBe('');
    expect(machine.warnings).toMatchObject([
      { message: expect.stringMatching(/SCSR/), address: 0xc00b },
    ]);
  });

  it('loses a byte that is overwritten while it waits', () => {
    const machine = machineWith(
      `${sciOn()}\n${send}\n ldaa #'V\n staa $2f,x\n${waitForTc}\n swi\n${PUTC}`,
    );
    machine.run(LIMIT);
    expect(machine.serial.receive()).toBe('V');
  });

  it('shows what it still holds', () => {
    const machine = machineWith(`${sciOn()}\n${send}\n swi\n${PUTC}`);
    machine.run(LIMIT);
    expect([machine.serial.receive(), machine.serial.held]).toEqual(['', 'U']);
  });
});

describe('the receiver', () => {
  const afterOneByte = (body: string) => {
    const machine = machineWith(`${sciOn()}\nw brclr $2e,x $20 w\n${body}\n ldab $2e,x\n swi`);
    machine.serial.send('x');
    machine.run(LIMIT);
    return machine;
  };

  it('clears RDRF on a read of SCDR, and so on CLR, but not on a write or a peek', () => {
    expect(afterOneByte(' ldaa $2f,x').registers.b & 0x20).toBe(0);
    expect(afterOneByte(' clr $2f,x').registers.b & 0x20).toBe(0);
    expect(afterOneByte(' staa $2f,x').registers.b & 0x20).toBe(0x20);
    const machine = afterOneByte('');
    expect([machine.peek(0x102f), machine.peek(0x102e) & 0x20]).toEqual([0x78, 0x20]);
  });
});

describe('input waits until the program is ready', () => {
  const everyByte = String.fromCharCode(...Array(256).keys());
  const dawdle = (label: string) => ` ldy #3000\n${label} dey\n bne ${label}`;
  const flush = ' ldaa $2e,x\n ldaa $2f,x';

  it.each([
    ['a plain echo', 'l bsr getc\n bsr putc\n bra l'],
    ['a slow reader', `l bsr getc\n bsr putc\n${dawdle('d')}\n bra l`],
    ['a late flush of the receiver', `${dawdle('d')}\n${flush}\nl bsr getc\n bsr putc\n bra l`],
    [
      'a program that discards input while it prints',
      `l bsr getc\n bsr putc\ndrain${flush}\n brclr $2e,x $40 drain\n bra l`,
    ],
    ['a handler', ' bset $2d,x $20\n cli\nl wai\n bra l\nisr bsr getc\n bsr putc\n rti'],
  ])('%s', (_, body) => {
    const vector = body.includes('isr') ? ' org $ffd6\n fdb isr' : '';
    const machine = machineWith(`${sciOn()}\n${body}\n${PUTC}\n${GETC}\n${vector}`);
    machine.serial.send(everyByte);
    expect(machine.run({ maxCycles: 2e7 }).stop).toBe('input');
    expect(machine.serial.receive()).toBe(everyByte);
    expect(machine.cycles).toBeGreaterThan(256 * FRAME_CYCLES);
  });

  it('but reaches one that never stops printing, and at once if it is eager', () => {
    const cyclesToAnswer = (eager: boolean) => {
      const machine = machineWith(`${sciOn()}\nl bsr putc\n brclr $2e,x $20 l\n swi\n${PUTC}`);
      machine.serial.send('q', { eager });
      expect(machine.run({ maxCycles: 3e7 }).stop).toBe('swi');
      return machine.cycles;
    };
    expect(cyclesToAnswer(true)).toBeLessThan(3 * FRAME_CYCLES);
    expect(cyclesToAnswer(false)).toBeGreaterThan(2e7);
  });
});
