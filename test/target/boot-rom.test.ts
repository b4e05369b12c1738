// The expected values are those of the reference manual's section 3.7.4 and appendix B, and of AN1060.
import { describe, expect, it } from 'vitest';
import { cleanAssembly } from '../support/assemble.js';
import { AGREEING, bootBoard, imageOf, pattern } from '../support/target.js';

const HALT = [0x20, 0xfe];

async function reset(board: ReturnType<typeof bootBoard>, baud = 7812) {
  await board.line.setBaud(baud);
  await board.line.setSignals({ dtr: true, rts: false });
  await board.listen(1);
  await board.line.setSignals({ dtr: false, rts: false });
  const greeting = await board.listen(200);
  const send = async (bytes: number[], milliseconds = 50) => {
    await board.line.write(Uint8Array.from(bytes));
    return board.listen((10_000 * bytes.length) / baud + milliseconds);
  };
  return { ...board, greeting, send };
}

const started = (chip: string, baud?: number) => reset(bootBoard({ chip }), baud);

describe('the boot ROM', () => {
  it.each([
    ['a1', 0, 256],
    ['811e2', 0, 256],
    ['e9', 0, 512],
    ['711e9', 0, 512],
    ['e20', 0, 768],
    ['f1', 0, 1024],
    ['d3', 0x40, 192],
  ])('of the %s stores and echoes until its RAM is full', async (chip, first, size) => {
    const { greeting, send, machine, bytes } = await started(chip);
    const program = [...HALT, ...pattern(size - 2)];
    expect(greeting.at(-1)).toBe(0);
    expect(await send([0xff, ...program, 1, 2])).toEqual(program);
    expect([...bytes(first, size)]).toEqual(program);
    expect(machine.registers).toMatchObject({ pc: first, sp: first + size - 1 });
  });

  it.each([
    [7812, 5.12],
    [1200, 33.3],
  ])('at %d baud ends a load when no byte has come for %d ms', async (baud, limit) => {
    const { send, listen, machine } = await started('e9', baud);
    // The last byte counts from the middle of its stop bit.
    await send([0xff, ...HALT], limit * 0.93 - 500 / baud);
    expect(machine.registers.pc).toBeGreaterThan(0xbf00);
    await listen(limit * 0.14);
    expect(machine.registers.pc).toBe(0);
  });

  it('of fixed length waits for ever', async () => {
    const { send, machine } = await started('a8', 1200);
    await send([0xff, ...HALT], 2000);
    expect(machine.registers.pc).toBeGreaterThan(0xbf00);
    await send([...pattern(254)]);
    expect(machine.registers.pc).toBe(0);
  });

  it.each([
    ['a1', 0x00, 0xb600],
    ['e9', 0x00, 0xb600],
    ['811e2', 0x00, 0xf800],
    ['f1', 0x00, 0xfe00],
    ['711d3', 0x00, 0xf000],
    ['a1', 0x55, 0],
    ['811e2', 0x55, 0],
    ['e9', 0xff, 0],
  ])('of the %s takes a first byte of %d to %d', async (chip, byte, address) => {
    const { send, machine } = await started(chip);
    HALT.forEach((each, index) => machine.poke(address + index, each));
    expect(await send([byte])).toEqual([]);
    expect(machine.registers.pc).toBe(address);
  });

  it.each([
    ['e9', 0xe9, 0xe9],
    ['711e9', 0x71, 0xe9],
    ['811e2', 0xe2, 0xe2],
    ['f1', 0xf1, 0xf1],
    ['d3', 0x11, 0xd3],
    ['711d3', 0x71, 0xd3],
  ])('of the %s has its ID', (chip, ...id) => {
    expect([...bootBoard({ chip }).bytes(0xbfd4, 2)]).toEqual(id);
  });

  it('leaves the SCI running, port D open-drain, the special mode and its delay in TOC1', async () => {
    const { send, machine, bytes } = await started('e9');
    await send([0xff, ...HALT]);
    const [spcr, baud, sccr2, bprot, hprio] = [0x28, 0x2b, 0x2d, 0x35, 0x3c].map((offset) =>
      machine.peek(0x1000 + offset),
    );
    expect([spcr & 0x20, baud, sccr2, bprot, hprio & 0xe0]).toEqual([0x20, 0x22, 0x0c, 0x1f, 0xc0]);
    expect([...bytes(0x1016, 2), machine.registers.x]).toEqual([539 >> 8, 539 & 0xff, 0x1000]);
  });

  it('sends an interrupt to its place in RAM', async () => {
    const { send, machine } = await started('e9');
    const { image } = cleanAssembly(' org 0\n ldd #$20fe\n std $f4\n swi\n');
    await send([0xff, ...image.blocks[0].bytes]);
    expect(machine.registers.pc).toBe(0xf4);
  });

  it.each([
    ['a1', 0xb600, 256],
    ['e9', 0xb600, 512],
    ['811e2', 0xf800, 256],
  ])('of a secured %s erases EEPROM, RAM and CONFIG, and then loads', async (chip, eeprom, ram) => {
    const board = bootBoard({ chip }, AGREEING);
    await board.programmer.flash(imageOf([eeprom + 0x1f0, pattern(16)]));
    const config = await board.programmer.readConfig();
    expect(await board.programmer.writeConfig(config & ~0x08)).toBe(false);
    expect(board.bytes(eeprom + 0x1f0, 16)).toEqual(pattern(16));

    const { greeting, send, bytes, machine } = await reset(board);
    expect(greeting).toContain(0xff);
    expect(new Set([...bytes(eeprom, 512), ...bytes(0, ram - 2)])).toEqual(new Set([0xff]));
    expect(parseInt(machine.savedState().config!, 16) & 0x08).toBe(0x08);
    expect(await send([0xff, 1, 2, 3], 2)).toEqual([1, 2, 3]);
  });
});
