import { describe, expect, it } from 'vitest';
import { Stepper, createMachine } from '../../src/index.js';
import { cleanAssembly } from '../support/assemble.js';
import { asLines } from '../support/chip.js';
import { bootBoard } from '../support/target.js';

const BUS = { memory: { ram: { type: 'ram', at: '2000-7FFF' } } };
// The shortest and the longest instructions, and those that move PC and SP.
const PROGRAM = `lds #$6f | ldd #$1234 | ldx #7 | ldy #$50 | tsta | clc | nop | nop | idiv | mul
  bsr sub | std 2,y | brset 3,y $01 * | pshx | puly | xgdy | bra end | sub: inca | rts | end: nop`;

async function stepping(settings: object, origin: number, lines: string) {
  const { programmer, line, target, machine } = bootBoard(settings);
  const { image } = cleanAssembly(asLines(`org ${origin} | ${lines}`));
  await programmer.flash(image);
  const stepper = new Stepper(line, target, { reset: 'dtr', fast: true });
  return { stepper, image, machine, first: await stepper.begin(origin) };
}

describe('stepping a chip', () => {
  it.each([
    [{ chip: 'e9' }, 0xb600],
    [{ chip: 'a1', crystal: '4MHz' }, 0xb600],
    [{ chip: '811e2' }, 0xf800],
    [{ chip: 'f1' }, 0xfe00],
    [{ chip: 'e1', ...BUS }, 0x2000],
    [{ chip: 'f1', ...BUS }, 0x2000],
    [{ chip: 'd0', ...BUS }, 0x2000],
  ])('%j does what the bare CPU does', async (settings, origin) => {
    const { stepper, image, first } = await stepping(settings, origin, PROGRAM);
    const cpu = createMachine({ board: 'flat' });
    cpu.load(image);
    Object.assign(cpu.registers, first.registers);
    expect([first.registers.pc, first.next.instruction?.mnemonic]).toEqual([origin, 'LDS']);
    for (let count = 0; count < 20; count++) {
      cpu.step();
      expect((await stepper.step()).registers).toEqual({ ...cpu.registers });
    }
  });

  it('shows the ports', async () => {
    const { stepper, machine } = await stepping({ chip: 'e9' }, 0xb600, 'ldaa #$5a | staa $1004');
    machine.pins.set('PE7', 1);
    await stepper.step();
    const { ports } = await stepper.step();
    expect([ports.get('B'), ports.get('E')! & 0x80]).toEqual([0x5a, 0x80]);
  });

  it("does not let the program clear the talker's flag, or run behind the boot ROM", async () => {
    const lines = 'ldx #$1000 | bclr $23,x $bf | bset $23,x $40 | ldaa $bf80';
    const { stepper } = await stepping({ chip: 'e9' }, 0xb600, lines);
    await stepper.step();
    expect(await stepper.step()).toMatchObject({ registers: { pc: 0xb606 }, note: undefined });
    expect((await stepper.step()).note).toContain('TFLG1');
    await expect(stepper.step()).rejects.toThrow('the boot ROM hides $BF40-$BFFF');
  });

  it('skips what would silence the talker, and ends at what would wreck it', async () => {
    const { stepper } = await stepping({ chip: 'e9' }, 0xb600, 'sei | staa $102b | clr $80');
    expect((await stepper.step()).note).toBe('$B600 was skipped: the talker needs interrupts');
    expect((await stepper.step()).note).toMatch(/^\$B601 .* BAUD/);
    await expect(stepper.step()).rejects.toThrow(/ends at \$B604: this would write to \$0070-/);
  });
});
