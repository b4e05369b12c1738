// HC11.lib, by the register contracts of the ADEV11 manual.
import { expect, it } from 'vitest';
import { createMachine, shippedLibrary } from '../../src/index.js';
import { LIMIT, sciOn } from '../support/machine.js';
import { linked } from '../support/modules.js';

const [B, Y] = [0x5a, 0x1234];
const LIST = 'list dc "on",0,"once",0,"off",0\nlast dc 0';

function call(routine: string, setUp: string, data = '', more = {}) {
  const main = ` xref ${routine}\ngo lds #$ff\n${sciOn()}\n ldab #${B}\n ldy #${Y}\n${setUp}\n jsr ${routine}\n swi\n${data}`;
  const { image, symbols, messages } = linked(
    { main, ...more },
    { libraries: [shippedLibrary('HC11.lib')] },
  );
  expect(messages).toEqual([]);
  const machine = createMachine({ board: 'bare' });
  machine.load(image);
  expect(machine.run(LIMIT).stop).toBe('swi');
  const { a, b, x, y, sp } = machine.registers;
  expect(sp).toBe(0xff);
  return {
    a,
    b,
    y,
    x,
    at: (name: string) => x - symbols.get(name)!,
    text: machine.serial.receive() + machine.serial.held,
    machine,
  };
}

it.each([
  ['0', 0, 1],
  ['255,', 255, 3],
  ['42:', 42, 2],
  ['/', 0, 0],
])('asc2byte reads %j', (text, value, length) => {
  const { a, y, at } = call('asc2byte', ' ldx #s', `s dc "${text}",0`);
  expect([a, at('s'), y]).toEqual([value, length, Y]);
});

it.each([
  ['find_spc', 'ab c', 2, 0x20],
  ['find_spc', 'abc', 3, 0],
  ['find_spc', ' a', 0, 0x20],
  ['skip_spc', '  a', 2, 0x61],
  ['skip_spc', 'ab', 0, 0x61],
  ['skip_spc', '  ', 2, 0],
])('%s searches %j', (routine, text, offset, found) => {
  const { a, b, y, at } = call(routine, ' ldx #s', `s dc "${text}",0`);
  expect([at('s'), a, b, y]).toEqual([offset, found, B, Y]);
});

it.each([
  ...[0, 9, 10, 32767, -1, -32768].map((value) => ['put_asc', 'ldd', value] as const),
  ...[0, 1000, 65535].map((value) => ['put_asc_u', 'ldd', value] as const),
  ...[0, 127, -1, -128].map((value) => ['put_asc_sm', 'ldaa', value] as const),
])('%s prints, after %s, %i', (routine, load, value) => {
  expect(call(routine, ` ${load} #${value}`)).toMatchObject({ text: String(value), y: Y });
});

it("prints through the program's own put_char", () => {
  const { text, machine } = call('put_asc', ' ldd #-7', '', {
    own: ' xdef put_char\nput_char staa $3000\n rts',
  });
  expect([text, machine.peek(0x3000)]).toEqual(['', 0x37]);
});

it.each([
  ['on', 0],
  ['once', 1],
  ['off', 2],
  ['of', 255],
  ['offer', 255],
])('search looks for %j', (text, ordinal) => {
  const { a, b, at } = call('search', ' ldx #s\n ldy #list', `s dc "${text}",0\n${LIST}`);
  expect([a, at('s'), b]).toEqual([ordinal, 0, B]);
});

it.each([
  [0, 0],
  [1, 3],
  [2, 8],
  [9, 12],
])('str_lookup finds string %i', (ordinal, offset) => {
  const { y, at } = call('str_lookup', ` ldx #list\n ldaa #${ordinal}`, LIST);
  expect([at('list'), y]).toEqual([offset, Y]);
});
