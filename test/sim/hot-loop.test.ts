// The generated loop against the instruction-by-instruction interpreter that it is made from.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createMachine } from '../../src/index.js';
import { OPCODES } from '../support/opcodes.js';

const word = fc.oneof(
  fc.nat(0xffff),
  fc.constantFrom(0, 0x1f, 0xff, 0x7fff, 0x8000, 0xffff, 0x1024),
);
const byte = fc.oneof(fc.nat(0xff), fc.constantFrom(0, 0x10, 0x7f, 0x80, 0xff));
const start = fc.record({
  sp: word,
  x: word,
  y: word,
  a: byte,
  b: byte,
  ccr: byte.map((bits) => bits | 0xd0),
});

it('every opcode does the same in a run as in a step', () => {
  const [stepping, running] = [createMachine(), createMachine()];
  const cases = fc.sample(fc.tuple(start, fc.array(byte, { minLength: 4, maxLength: 4 })), 24);
  const observe = (machine: typeof running, addresses: number[]) => ({
    ...machine.registers,
    cycles: machine.cycles,
    memory: addresses.flatMap((at) => [-1, 0, 1].map((offset) => machine.peek(at + offset))),
  });
  for (const machine of [stepping, running]) {
    for (let at = 0; at < 0x10000; at++) if (at >> 12 !== 1) machine.poke(at, at * 37 + (at >> 8));
  }
  const fresh = running.snapshot();

  for (const { opcode, mnemonic } of OPCODES.filter(
    (row) => !/TEST|SWI|WAI|STOP/.test(row.mnemonic),
  )) {
    for (const machine of [stepping, running]) machine.restore(fresh);
    // The first run at an address approves it, and the later ones go through the hot loop.
    for (const [registers, operands] of cases) {
      for (const machine of [stepping, running]) {
        [...Buffer.from(opcode, 'hex'), ...operands].forEach((value, index) =>
          machine.poke(0xc000 + index, value),
        );
        Object.assign(machine.registers, registers, { pc: 0xc000 });
      }
      stepping.step();
      running.run({ maxCycles: 1 });
      const [first, second] = operands;
      const touched = [
        first,
        first * 256 + second,
        registers.x + first,
        registers.y + first,
        registers.sp,
      ];
      expect(observe(running, touched), mnemonic).toEqual(observe(stepping, touched));
    }
  }
});
