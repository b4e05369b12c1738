// Cycle counts are worked out from the instruction table of the reference manual.
import { expect, it } from 'vitest';
import { put, vector, wait } from '../support/chip.js';
import { sessionWith } from '../support/session.js';

function profileOf(body: string, rest: string) {
  const session = sessionWith(body, { rest, profile: true });
  session.runTo({ address: 'done' });
  return { session, ...session.profile() };
}

it('gives cycles by routine and line, and the stack depth', () => {
  const { cycles, routines, lines, stack } = profileOf(
    'bsr outer | bsr inner',
    'outer: pshx | bsr inner | pulx | rts | inner: mul | rts',
  );
  const inner = 10 + 5;
  const outer = 4 + 6 + 5 + 5;
  expect(routines).toMatchObject([
    { name: 'inner', calls: 2, cycles: 2 * inner, totalCycles: 2 * inner },
    { name: 'outer', calls: 1, cycles: outer, totalCycles: outer + inner },
    { name: 'start', calls: 0, cycles: 3 + 6 + 6, totalCycles: cycles },
  ]);
  expect(lines[0]).toMatchObject({
    count: 2,
    cycles: 20,
    line: { text: expect.stringContaining('mul') },
  });
  expect(stack).toEqual({ top: 0x1ff, bytes: 6 });
});

it('counts a recursive routine once in its total', () => {
  const { routines } = profileOf('ldaa #3 | bsr f', 'f: deca | beq r | bsr f | r: rts');
  expect(routines[0]).toMatchObject({ name: 'f', calls: 3, cycles: 42, totalCycles: 42 });
});

it('measures latency from the request, and keeps handlers out of the totals', () => {
  const rest = `isr: rti | ${vector('IRQ')}`;
  const body = `${put('OPTION', 'IRQE')} | ${wait(100)} | cli | nop | wai`;
  const session = sessionWith(body, { rest, profile: true });
  for (const [level, cycle] of [
    [0, 50],
    [1, 60],
    [0, 1000],
  ])
    session.pins.set('IRQ', level, cycle);
  session.runTo({ address: 'done' });
  const { interrupts, routines, idleCycles, stack } = session.profile();
  const masked = 3 + 6 + 100 + 2 + 2;
  // Stacking and the vector take 14 cycles, of which WAI has done 12.
  expect(interrupts).toMatchObject([
    { name: 'IRQ', count: 2, longest: masked + 14 - 50, shortest: 2 },
  ]);
  expect(routines).toMatchObject([
    { name: 'start', totalCycles: masked + 12 },
    { name: 'isr', calls: 2, cycles: 14 + 12 + 2 + 12 },
  ]);
  expect([idleCycles, stack.bytes]).toEqual([1000 - (masked + 26 + 12), 9]);
});

it('goes back with the session', () => {
  const { session, ...first } = profileOf('bsr f | bsr f', 'f: rts');
  session.goTo(9);
  expect(session.profile()).toMatchObject({ cycles: 9, routines: [{ cycles: 9 }, { calls: 1 }] });
  session.runTo({ address: 'done' });
  expect(session.profile()).toEqual(first);
});
