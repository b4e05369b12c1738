import { describe, expect, it } from 'vitest';
import { assemble, createDebugSession, memoryFiles } from '../../src/index.js';
import { put, vector, wait } from '../support/chip.js';
import { sessionWith } from '../support/session.js';

const COUNTING = 'clra | loop: inca | store: staa $20 | test: cmpa #9 | bne loop';
const NESTED = { rest: 'outer: bsr inner | back: rts | inner: nop | leave: rts' };
const OC2_AT = (cycle: number) => `${put('TMSK1', 'OC2I')} | ldd #${cycle} | std TOC2 | cli`;
const ISR = `isr: ${put('TFLG1', 'OC2F')} | end: rti | ${vector('OC2')}`;

describe('breakpoints', () => {
  it('stop before an address or a symbol, each time round', () => {
    const session = sessionWith(COUNTING);
    const breakpoint = session.addBreakpoint({ address: 'loop + 1' });
    expect(session.run()).toMatchObject({
      stop: 'breakpoint',
      breakpoint,
      address: session.at('store'),
    });
    session.run();
    expect([session.registers.a, breakpoint.hits]).toEqual([2, 2]);
    session.removeBreakpoint(breakpoint);
    expect([session.run().stop, session.breakpoints]).toEqual(['halt', []]);
  });

  it('stop at the first instruction, and in code that has already run', () => {
    const session = sessionWith('loop: inx | bra loop');
    session.addBreakpoint({ address: session.at('start') });
    expect([session.run().stop, session.cycles]).toEqual(['breakpoint', 0]);
    session.run({ maxCycles: 1000 });
    session.addBreakpoint({ address: 'loop' });
    expect([session.run().stop, session.here()]).toEqual(['breakpoint', 'loop']);
  });

  it('count only the hits for which the condition holds', () => {
    const session = sessionWith(COUNTING);
    session.addBreakpoint({ address: 'test', condition: '[$20] & 1', count: 3 });
    expect([1, 2, 3].map(() => session.run() && session.registers.a)).toEqual([5, 7, 9]);
  });

  it('count every round of a branch to itself', () => {
    const session = sessionWith('ldx #REGBASE | poll: brclr <TFLG2,x TOF poll');
    const place = session.addBreakpoint({ address: 'poll', count: 1000 });
    session.run();
    expect([session.cycles, place.hits]).toEqual([6 + 999 * 7, 1000]);
    session.removeBreakpoint(place);
    session.addBreakpoint({ watch: 'TFLG2', access: 'read', count: 1000 });
    session.run();
    expect(session.cycles).toBe(6 + 1999 * 7);
  });

  it('on a line stop wherever it was assembled, and move down to code', () => {
    const files = memoryFiles({ 'lib/bump.inc': '* comment\n\n inca\n' });
    const source = ' org $c000\n include lib/bump.inc\n nop\n include lib/bump.inc\n swi';
    const session = createDebugSession(assemble(source, { files }));
    expect(session.addBreakpoint({ file: 'BUMP.INC', line: 1 })).toMatchObject({
      addresses: [0xc000, 0xc002],
      line: { number: 3 },
    });
    expect([1, 2, 3].map(() => session.run().address)).toEqual([0xc000, 0xc002, 0xc003]);
    expect(() => session.addBreakpoint({ file: 'source.asm', line: 6 })).toThrow(
      'no code from line 6',
    );
  });

  it('watch writes and reads, of memory and of registers', () => {
    const session = sessionWith(`${COUNTING} | get: ldx $1f | out: stab PORTB`);
    session.addBreakpoint({ watch: 0x1e, size: 3, condition: 'value == 4' });
    session.addBreakpoint({ watch: '$20', access: 'read' });
    session.addBreakpoint({ watch: 'PORTB', access: 'any' });
    expect([1, 2, 3].map(() => session.run().access)).toEqual([
      { kind: 'write', address: 0x20, value: 4, instruction: session.at('store') },
      { kind: 'read', address: 0x20, value: 9, instruction: session.at('get') },
      { kind: 'write', address: 0x1004, value: 0, instruction: session.at('out') },
    ]);
  });

  it('stop on an interrupt and on a reset, at the first instruction', () => {
    const session = sessionWith(OC2_AT(500), { rest: `${ISR} | ${vector('RESET', 'start')}` });
    session.pins.set('RESET', 0, 900);
    session.pins.set('RESET', 1, 950);
    session.addBreakpoint({ interrupt: 'oc2' });
    const reset = session.addBreakpoint({ interrupt: 'RESET' });
    expect([session.run().message, session.here()]).toEqual(['the OC2 vector was taken', 'isr']);
    expect([session.run().breakpoint, session.here(), reset.hits]).toEqual([reset, 'start', 1]);
  });

  it('stop on a pin edge, which keeps a halted program running', () => {
    const session = sessionWith(`${put('TCTL1', 'OL2')} | ldd #1000 | std TOC2`);
    session.addBreakpoint({ pin: 'PA6', edge: 'falling' });
    expect(session.run().message).toBe('PA6 had a falling edge');
    expect(Math.abs(session.cycles - (1000 + 0x10000))).toBeLessThan(4);
  });

  it('stop at a cycle, exactly while the processor sleeps', () => {
    const session = sessionWith(`${OC2_AT(5000)} | wai`, { rest: ISR });
    session.addBreakpoint({ cycle: 1234 });
    expect([session.run().stop, session.cycles]).toEqual(['breakpoint', 1234]);
  });

  it.each([
    [{ adress: 1 }, 'a breakpoint needs address'],
    [{ address: 'nowhere' }, "no symbol 'nowhere'"],
    [{ address: 0x10000 }, 'outside $0000-$FFFF'],
    [{ address: 0, conditon: '1' }, 'conditon: unknown key'],
    [{ address: 0, condition: 'a ==' }, 'expected a value'],
    [{ pin: 'PZ0' }, "no pin 'PZ0'"],
    [{ interrupt: 'OC9' }, "found 'OC9'"],
    [{ watch: 0xffff, size: 2 }, 'size'],
  ])('refuse %o', (request, message) => {
    expect(() => sessionWith('nop').addBreakpoint(request)).toThrow(message);
  });
});

describe('stepping', () => {
  it('goes into, over and out', () => {
    const session = sessionWith('first: bsr outer | second: bsr outer', NESTED);
    const moves = [
      'stepInto',
      'stepOver',
      'stepInto',
      'stepInto',
      'stepOver',
      'stepOut',
      'stepOut',
    ];
    expect(moves.map((move) => session[move]() && session.here())).toEqual(
      'first second outer inner leave back done'.split(' '),
    );
  });

  it('goes over a recursive call to its own level', () => {
    const session = sessionWith('ldaa #3 | bsr f', {
      rest: 'f: deca | beq r | again: bsr f | r: rts',
    });
    session.runTo({ address: 'again' });
    session.stepOver();
    expect([session.here(), session.registers.a, session.routines()]).toEqual([
      'r',
      0,
      ['f', 'start'],
    ]);
  });

  it('goes into an interrupt that comes, or over it', () => {
    for (const [move, label] of [
      ['stepInto', 'isr'],
      ['stepOver', 'done'],
    ]) {
      const session = sessionWith(`${OC2_AT(500)} | sleep: wai`, { rest: ISR });
      session.runTo({ address: 'sleep' });
      session[move]();
      expect(session.here()).toBe(label);
    }
  });

  it('is ended by a breakpoint, and carried on after a cycle limit', () => {
    const session = sessionWith('one: bsr slow | two: bsr slow', {
      rest: `slow: ${wait(5000)} | r: rts`,
    });
    session.stepInto();
    const stops = [session.stepOver({ maxCycles: 3000 }), session.resume({ maxCycles: 3000 })];
    expect([...stops.map(({ stop }) => stop), session.here()]).toEqual([
      'max-cycles',
      'step',
      'two',
    ]);
    session.addBreakpoint({ address: 'r' });
    expect(session.stepOver().stop).toBe('breakpoint');
  });

  it("goes over the monitor's routines, and ends at the monitor", () => {
    const source = " org $2000\n ldaa #'!\n jsr $ffb8\n rts";
    const session = createDebugSession(assemble(source), { board: 'lab' });
    expect([1, 2, 3].map(() => session.stepOver().stop)).toEqual(['step', 'step', 'monitor']);
    expect(session.serial.output + session.serial.held).toBe('!');
  });
});

describe('the call stack', () => {
  it('shows calls and interrupts, with where each routine is', () => {
    const session = sessionWith(`${OC2_AT(500)} | call: bsr idle`, {
      rest: `idle: bra idle | ${ISR}`,
    });
    session.runTo({ address: 'end' });
    expect(session.callStack()).toMatchObject([
      { name: 'isr', interrupt: 'OC2', address: session.at('end') },
      { name: 'idle', interrupt: undefined, address: session.at('idle') },
      {
        name: 'start',
        address: session.at('call'),
        line: { text: expect.stringContaining('bsr idle') },
      },
    ]);
  });

  it('keeps a routine that reads the bytes after its call, and steps over it', () => {
    const rest =
      'print: pulx | next: ldaa 0,x | inx | bsr put | tsta | bne next | jmp 0,x | put: rts';
    const session = sessionWith('bsr print | fcb 1,0 | second: bsr print | fcb 2,0', { rest });
    session.runTo({ address: 'put' });
    expect(session.routines()).toEqual(['put', 'print', 'start']);
    session.runTo({ address: 'second' });
    expect(session.routines()).toEqual(['start']);
    session.stepOver();
    expect(session.here()).toBe('done');
  });

  it.each([
    ['a dropped return address', 'f: ins | ins | jmp again'],
    ['a new start of the stack', 'f: lds #$1ff | jmp again'],
    ['a jump by RTS', 'f: ldx #g | pshx | rts | g: rts'],
    [
      'local variables',
      'f: tsx | xgdx | subd #9 | xgdx | txs | bsr g | ldab #9 | abx | txs | rts | g: rts',
    ],
  ])('does not grow with %s', (_, rest) => {
    const session = sessionWith('again: bsr f | bra again', { rest });
    session.addBreakpoint({ address: 'f', count: 50 });
    session.run();
    expect(session.routines()).toEqual(['f', 'start']);
  });

  it('follows tasks that have stacks of their own', () => {
    const rest = `swap: ldx 0 | sts 0 | stx 2 | lds 2 | rts
      one: bsr swap | inOne: bra one
      task: bsr two | two: bsr swap | inTwo: bra two`;
    const session = sessionWith('ldx #task | stx $17e | ldx #$17d | stx 0 | bsr one', { rest });
    for (const [place, routine] of [
      ['inOne', 'one'],
      ['inTwo', 'two'],
      ['inOne', 'one'],
    ]) {
      session.runTo({ address: place });
      expect(session.routines()).toEqual([routine, 'start']);
    }
  });

  it('stays bounded when recursion runs away', () => {
    const session = sessionWith('lds #$7fff | f: bsr f');
    session.run({ maxCycles: 50_000 });
    expect(session.callStack().length).toBeLessThanOrEqual(1025);
  });
});

it('an edit of a port reaches its pins, and one of a status register sets it', () => {
  const session = sessionWith('nop');
  session.poke(0x1004, 0x01);
  session.poke(0x1031, 0x42);
  expect([session.pins.get('PB0').level, session.evaluate('[ADR1]')]).toEqual([1, 0x42]);
});
