import { expect } from 'vitest';
import { createMachine, parseBoard, type MachineOptions, type Pins } from '../../src/index.js';
import { cleanAssembly } from './assemble.js';

export interface Setup extends MachineOptions {
  /** Handlers and vectors, after the program. */
  rest?: string;
  /** `PIN=LEVEL` or `PIN=LEVEL@CYCLE`, separated by blanks. */
  set?: string;
  org?: number;
  /** Keys of a board file, added to an E1 that has RAM everywhere and all its ports. */
  fitted?: object;
}

/** Statements are separated by `|`. The first word is a label if it ends in a colon. */
export function asLines(text: string) {
  return ` ${text.replace(/(?<=\s)\|(?=\s)/g, '\n ').replaceAll('\n', '\n ')}`;
}

/** `body` as a program, with the options for its machine. The chip's register names are defined. */
export function chipProgram(
  body: string,
  { rest = '', org = 0xf800, fitted, ...options }: Omit<Setup, 'set'> = {},
) {
  const source = `include hc11${options.chip ?? 'e1'}.inc | org ${org} | start:\n${body}\ndone: bra done\n${rest}`;
  const memory = { ram: { type: 'ram', at: '0000-FFFF' } };
  const board = parseBoard({ chip: 'e1', 'port-replacement': true, memory, ...fitted });
  return { program: cleanAssembly(asLines(source)), options: { board, ...options } };
}

export function setPins(pins: Pins, set: string) {
  for (const item of set.split(' ').filter(Boolean)) {
    const [pin, level, cycle] = item.split(/[=@]/);
    pins.set(pin, level, Number(cycle ?? 0));
  }
}

/** A machine that is about to run `body` from reset. */
export function chipWith(body: string, { set = '', ...setup }: Setup = {}) {
  const { program, options } = chipProgram(body, setup);
  const { image, symbols } = program;
  const machine = createMachine(options);
  machine.load(image);
  setPins(machine.pins, set);

  const changes: { name: string; level: number | 'z'; cycle: number }[] = [];
  machine.pins.watch((name, { level, floating }, cycle) =>
    changes.push({ name, level: floating ? 'z' : level, cycle }),
  );
  return Object.assign(machine, {
    program,
    at: (name: string) => symbols.get(name)!,
    /** Each change of a pin, as `[cycle, level]`. */
    edges: (pin: string) =>
      changes.filter(({ name }) => name === pin).map(({ cycle, level }) => [cycle, level] as const),
    bytes: (first: number, count: number) =>
      Array.from({ length: count }, (_, index) => machine.peek(first + index)),
    messages: () => machine.warnings.map(({ message }) => message).join('\n'),
  });
}

/** Runs `body` to its end. The result has the registers, with D, and the machine's members. */
export function onChip(body: string, setup: Setup = {}) {
  const machine = chipWith(body, setup);
  const { stop, message } = machine.run({ maxCycles: 2e7, stopAt: machine.at('done') });
  expect(stop, message).toBe('address');
  const { registers } = machine;
  return { ...machine, ...registers, d: registers.a * 256 + registers.b };
}

export const put = (register: string, value: string | number) =>
  `ldab #${value} | stab ${register}`;

/** Takes exactly that many cycles, from 12 on, and changes nothing but Y and Z. */
export function wait(cycles: number) {
  const turns = Math.floor((cycles - 6) / 7);
  const rest = cycles - 4 - 7 * turns;
  const filler = [
    ...Array(rest % 2).fill('brn *'),
    ...Array(Math.floor(rest / 2) - (rest % 2)).fill('nop'),
  ];
  const loop = turns > 0 ? [`ldy #${turns}`, 'dey', 'bne *-2'] : ['ldy #0'];
  return [...loop, ...filler].join(' | ');
}

export const until = (register: string, mask: string) =>
  `ldx #REGBASE | brclr <${register},x ${mask} *`;

export const vector = (name: string, handler = 'isr') => `org ${name}_VEC | fdb ${handler}`;

export function expectWithin(value: number, low: number, high: number) {
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
}

/** The levels of one frame on a serial pin, for `set`. */
export function serialFrame(
  start: number,
  byte: number,
  { bit = 208, dataBits = 8, stop = 1 } = {},
) {
  const levels = [
    0,
    ...Array.from({ length: dataBits }, (_, index) => (byte >> index) & 1),
    stop,
    1,
  ];
  return levels.map((level, index) => `RXD=${level}@${Math.round(start + index * bit)}`).join(' ');
}
