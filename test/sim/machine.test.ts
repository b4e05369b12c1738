import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createMachine } from '../../src/index.js';
import { cleanAssembly } from '../support/assemble.js';
import { GETC, LIMIT, PUTC, machineWith, sciOn } from '../support/machine.js';

describe('a run stops', () => {
  const poll = ' ldaa $2e,x\n anda #$20';

  it.each([
    ['swi', 'at an SWI without a handler', ' nop\n swi'],
    ['halt', 'in the handler of an SWI', ' swi\nh bra h\n org $fff6\n fdb h'],
    ['halt', 'in a handler that the program installed', ' ldx #h\n stx $fff6\n swi\nh bra h'],
    ['halt', 'at a jump to itself', ' jmp *'],
    ['halt', 'at a taken branch to itself', ' clra\n beq *'],
    ['halt', 'at a wait for a bit in RAM', ' brclr $10 1 *'],
    ['halt', 'at a wait for a receiver that is off', ' ldx #$1000\n brclr $2e,x $20 *'],
    ['halt', 'at WAI with nothing enabled', ' cli\n wai'],
    ['halt', 'at WAI with the interrupt masked', `${sciOn('$2c')}\n wai`],
    ['halt', 'at STOP', ' clra\n tap\n stop'],
    ['input', 'in a polling subroutine', `${sciOn()}\nl bsr p\n beq l\n swi\np${poll}\n rts`],
    ['input', 'in a poll that counts in X', `${sciOn()}\nl iny\n${poll}\n beq l`],
    ['input', 'in a poll that counts in memory', `${sciOn()}\nl inc $10\n${poll}\n beq l`],
    ['input', 'while polling what a handler sets', `${sciOn('$2c')}\n cli\nl ldaa $10\n beq l`],
    ['swi', 'after a poll that times out', `${sciOn()}\nl${poll}\n dey\n bne l\n swi`],
    ['max-cycles', 'in a busy loop', 'l nop\n bra l'],
    [
      'max-cycles',
      'in a poll that also prints',
      `${sciOn()}\nl bsr putc\n${poll}\n bra l\n${PUTC}`,
    ],
    ['fault', 'at an illegal opcode', ' fcb $18,$01'],
    ['fault', 'at an interrupt without a handler', `${sciOn('$80')}\n cli\n bra *`],
    ['fault', 'past the end of the program', ' nop'],
    ['fault', 'in erased EEPROM', ' jmp $b600'],
    ['fault', 'among the registers', ' jmp $1016'],
    ['swi', 'in code that the program wrote', ' ldd #$013f\n std $10\n jmp $10'],
    ['swi', 'in code that the program changed', 'l nop\n ldaa #$3f\n staa l\n bra l'],
  ])('with %s %s', (stop, _, lines) =>
    expect(machineWith(lines).run({ maxCycles: 2e7 }).stop).toBe(stop),
  );

  it('at the first boundary at or after the limit', () => {
    const machine = machineWith('l mul\n bra l');
    expect([0, 13, 1, 4].map((maxCycles) => machine.run({ maxCycles }).cycles)).toEqual([
      0, 13, 10, 13,
    ]);
  });

  it('before an address, each time round', () => {
    const machine = machineWith('l inx\nm bra l');
    machine.run({ maxCycles: 60 });
    const xs = [1, 2].map(() => [machine.run({ stopAt: 0xc001 }).stop, machine.registers.x]);
    expect(xs).toEqual([
      ['address', 11],
      ['address', 12],
    ]);
  });

  it('and blames a runaway on the last instruction', () => {
    expect(machineWith(' nop\n jmp $3000').run(LIMIT)).toMatchObject({ address: 0xc001 });
  });

  it('and goes on when more input comes', () => {
    const machine = machineWith(`${sciOn()}\n bsr getc\n swi\n${GETC}`);
    expect(machine.run(LIMIT).stop).toBe('input');
    machine.serial.send('k');
    expect([machine.run(LIMIT).stop, machine.registers.a]).toEqual(['swi', 0x6b]);
  });
});

describe('loading', () => {
  it.each([
    ['the reset vector', ' org $10\n nop\nb nop\nc nop\n org $fffe\n fdb c\n end b', 0x12],
    ['else the named start', ' org $10\n nop\nb nop\n end b', 0x11],
    ['else the first instruction', ' org $20\n fcb 1\n org $30\n nop\n org $10\n nop', 0x30],
  ])('starts at %s', (_, source, pc) => {
    const machine = createMachine();
    machine.load(cleanAssembly(source).image);
    expect(machine.registers.pc).toBe(pc);
  });

  it('refuses bytes with no memory under them, and changes nothing', () => {
    const machine = createMachine({ board: 'bare' });
    const { image } = cleanAssembly(' org $0fff\n fcb 1,2,3');
    expect(() => machine.load(image)).toThrow(/\$1000-\$1001/);
    expect(machine.peek(0x0fff)).toBe(0);
  });

  it('fills EEPROM, which the program cannot simply write', () => {
    const machine = machineWith(' clr $b600\n ldd $b600\n swi\n org $b600\n fcb 7');
    machine.run(LIMIT);
    expect(machine.registers).toMatchObject({ a: 7, b: 0xff });
  });
});

describe('snapshots', () => {
  const echo = () => {
    const machine = machineWith(
      `${sciOn()}\nl bsr getc\n inc $10\n bsr putc\n bra l\n${GETC}\n${PUTC}`,
    );
    machine.serial.send('a snapshot holds the input too');
    return machine;
  };

  it('give the same future on another machine, by way of JSON', () => {
    const property = fc.property(fc.nat(60_000), fc.nat(20_000), (before, after) => {
      const original = echo();
      original.run({ maxCycles: before });
      const copy = createMachine();
      copy.restore(JSON.parse(JSON.stringify(original.snapshot())));
      for (const machine of [original, copy]) machine.run({ maxCycles: after });
      expect(copy.snapshot()).toEqual(original.snapshot());
    });
    fc.assert(property, { numRuns: 25 });
  });

  it('are the same after running as after stepping', () => {
    const [running, stepping] = [echo(), echo()];
    running.run({ maxCycles: 50_000 });
    while (stepping.cycles < 50_000) stepping.step();
    expect(running.snapshot()).toEqual(stepping.snapshot());
  });

  it('of another board are refused', () => {
    expect(() => createMachine({ board: 'flat' }).restore(echo().snapshot())).toThrow(/bare/);
  });
});

it('the compute workload ends as it does on three other simulators', () => {
  const machine = createMachine({ board: 'bare' });
  const source = fs.readFileSync(new URL('../../bench/workloads/compute.asm', import.meta.url));
  machine.load(cleanAssembly(source).image);
  machine.run({ maxCycles: 200_000_000 });
  expect(machine.registers).toMatchObject({
    pc: 0xc053,
    sp: 0x7ffd,
    a: 0xb9,
    b: 0xc9,
    x: 0x2062,
    y: 0x207e,
  });
});
