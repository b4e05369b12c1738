// The SCI at its pins. Its registers alone are tested in ../sim/sci.test.ts.
import { describe, expect, it } from 'vitest';
import {
  chipWith,
  expectWithin,
  onChip,
  put,
  serialFrame,
  until,
  vector,
  wait,
} from '../support/chip.js';

const on = (sccr2: string, sccr1 = '0') =>
  `${put('BAUD', '$30')} | ${put('SCCR1', sccr1)} | ${put('SCCR2', sccr2)}`;
const send = (byte: string) => `${until('SCSR', 'TDRE')} | ${put('SCDR', byte)}`;
const inBits = (edges: (readonly [number, unknown])[]) =>
  edges.map(([cycle, level]) => `${cycle / 208}:${level}`).join(' ');

describe('TxD', () => {
  const waveform = (body: string) => inBits(onChip(`${body} | ${wait(9000)}`).edges('PD1'));

  it('carries a preamble, then frames with the lowest bit first', () => {
    expect(waveform(`${on('TE')} | ${send('$0f')}`)).toBe('1:1 11:0 12:1 16:0 20:1');
  });

  it('has 11 bits in the preamble and the frame with M, and T8 is the ninth', () => {
    expect(waveform(`${on('TE', 'M+T8')} | ${send('0')} | ${send('$ff')}`)).toBe(
      '1:1 12:0 21:1 23:0 24:1',
    );
  });

  it('finishes its frame when TE is cleared, and gets a preamble when TE is set again', () => {
    const toggle = `${until('SCSR', 'TDRE')} | clr SCCR2 | ${put('SCCR2', 'TE')}`;
    expect(waveform(`${on('TE')} | ${send('0')} | ${toggle} | ${send('0')}`)).toBe(
      '1:1 11:0 20:1 31:0 40:1',
    );
    const released = onChip(
      `${put('DDRD', 2)} | ${on('TE')} | ${send('0')} | ${until('SCSR', 'TDRE')} | clr SCCR2 | ${wait(3000)}`,
    );
    expect(inBits(released.edges('PD1').slice(1))).toBe('1:1 11:0 20:1 21:0');
  });

  it('sends breaks in whole frames, and then a high bit', () => {
    const breakFor = (cycles: number) =>
      `${on('TE')} | ${wait(2400)} | ${put('SCCR2', 'TE+SBK')} | ${wait(cycles)} | ${put('SCCR2', 'TE')} | ${send('$ff')}`;
    expect(waveform(breakFor(20))).toBe('1:1 12:0 22:1 23:0 24:1');
    expect(waveform(breakFor(2500))).toBe('1:1 12:0 32:1 33:0 34:1');
  });

  it('of the E20 can divide by 39', () => {
    const edges = onChip(
      `${put('BAUD', 'SCP2')} | ${put('SCCR2', 'TE')} | ${send('$fe')} | ${wait(9000)}`,
      { chip: 'e20' },
    ).edges('PD1');
    expect(edges[2][0] - edges[1][0]).toBe(2 * 16 * 39);
  });
});

describe('RxD', () => {
  /** The receive flags in A, and the data in B. */
  const receive = (set: string, sccr1 = '0', cycles = 3400) =>
    onChip(`${on('RE', sccr1)} | ${wait(cycles)} | ldaa SCSR | anda #$2e | ldab SCDR`, { set });

  it('sets RDRF at the end of the stop bit', () => {
    expectWithin(
      onChip(`${on('RE')} | ${until('SCSR', 'RDRF')}`, { set: serialFrame(1001, 0x41) }).cycles,
      3081,
      3081 + 13,
    );
    expect(receive(serialFrame(1001, 0x41)).d).toBe(0x2041);
  });

  it('has a ninth bit with M', () => {
    const run = receive(serialFrame(1001, 0x1a5, { dataBits: 9 }), 'M');
    expect([run.d, run.peek(0x102c) & 0x80]).toEqual([0x20a5, 0x80]);
  });

  it('takes a vote of three samples, and sets NF on dissent', () => {
    const ninthSample = 1001 + 208 + 8 * 13;
    expect(
      receive(`${serialFrame(1001, 0)} RXD=1@${ninthSample - 3} RXD=0@${ninthSample + 3}`).d,
    ).toBe(0x2400);
  });

  it('ignores a glitch for a start bit, and a start with too few highs before it', () => {
    expect(receive('RXD=0@1001 RXD=1@1020').a).toBe(0);
    expect(receive('RXD=0 RXD=1@1001 RXD=0@1010').a).toBe(0);
  });

  it('bears a small mismatch of rates, and gives FE for a large one and for a break', () => {
    expect(receive(serialFrame(1001, 0x55, { bit: 214 })).d).toBe(0x2055);
    expect(receive(serialFrame(1001, 0x00, { bit: 250 })).d).toBe(0x2200);
    expect(receive('RXD=0@1001').d).toBe(0x2200);
  });

  it('keeps the old byte on an overrun, and RIE covers that', () => {
    const set = `${serialFrame(1001, 1)} ${serialFrame(3290, 2)}`;
    expect(receive(set, '0', 6000).d).toBe(0x2801);
    // Reading the status before the second byte comes leaves OR uncleared.
    const body = `${on('RE+RIE')} | ${wait(3300)} | ldaa SCSR | ${wait(3000)} | ldaa SCDR | cli | bra *`;
    expect(
      onChip(body, { set, rest: `isr: ldaa SCSR | bra done | ${vector('SCI')}` }).a & 0x28,
    ).toBe(0x08);
  });

  it('clears a flag only after a read of SCSR that saw it', () => {
    expect(
      onChip(`${on('RE')} | ldaa SCSR | ${wait(3400)} | ldaa SCDR | ldaa SCSR`, {
        set: serialFrame(1001, 0),
      }).a,
    ).toBe(0xe0);
  });

  it('sets IDLE after a frame time of ones, once for each burst', () => {
    const look = `${wait(3000)} | ldaa SCSR | ldab SCDR | psha`;
    const run = onChip(`${on('RE')} | ${wait(500)} | ${look} | ${look} | ${look}`, {
      set: serialFrame(1001, 0),
    });
    expect(
      run
        .bytes(0xfd, 3)
        .reverse()
        .map((status) => status & 0x10),
    ).toEqual([0, 0x10, 0]);
  });

  it('sleeps until an idle line, or until an address mark', () => {
    const first = (sccr1: string, set: string) =>
      onChip(
        `${on('RE', sccr1)} | ${wait(1200)} | ${put('SCCR2', 'RE+RWU')} | ${until('SCSR', 'RDRF')} | ldaa SCSR | ldab SCDR`,
        { set },
      ).d;
    const frames = [serialFrame(1001, 1), serialFrame(3290, 0x82), serialFrame(9000, 3)].join(' ');
    expect([first('0', frames), first('WAKE', frames)]).toEqual([0xe003, 0xe082]);
  });

  it('hears TxD through a wire', () => {
    const fitted = { wires: [['TXD', 'RXD']] };
    expect(
      onChip(`${on('TE+RE')} | ${send('$6b')} | ${until('SCSR', 'RDRF')} | ldaa SCDR`, { fitted })
        .a,
    ).toBe(0x6b);
  });
});

describe('a terminal with a rate of its own', () => {
  const echo = `${on('TE+RE')} | l: ${until('SCSR', 'RDRF')} | ldaa SCSR | oraa 0 | staa 0 | ldaa SCDR | ${until('SCSR', 'TDRE')} | staa SCDR | bra l`;
  const talk = (baud: number) => {
    const machine = chipWith(echo, { baud });
    machine.serial.send('Hello');
    expect(machine.run({ maxCycles: 1e6 }).stop).toBe('input');
    return [machine.serial.receive(), machine.peek(0) & 2];
  };

  it('works when it matches', () => expect(talk(9600)).toEqual(['Hello', 0]));

  it('garbles, with framing errors, when it does not', () => {
    expect(talk(4800)).toEqual([expect.not.stringContaining('Hello'), 2]);
  });
});

describe('the last bytes of a run', () => {
  const send = (letter: string) => `${until('SCSR', 'TDRE')} | ${put('SCDR', `'${letter}`)}`;
  const sendBoth = `${put('BAUD', '$30')} | ${put('SCCR2', 'TE')} | ${send('H')} | ${send('i')}`;

  it('are held for a terminal with a rate of its own', () => {
    const machine = chipWith(`${sendBoth} | swi`, { baud: 9600 });
    machine.run();
    expect(machine.serial.receive() + machine.serial.held).toBe('Hi');
  });

  it('reach a pin that is watched before the program counts as halted', () => {
    const machine = chipWith(sendBoth);
    machine.run();
    expect(machine.edges('PD1').filter(([, level]) => level === 0)).toHaveLength(3 + 4);
  });
});
