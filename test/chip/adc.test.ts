import { describe, expect, it } from 'vitest';
import { onChip, put, until, wait } from '../support/chip.js';

/** With the 100 microseconds that the converter may need. The next cycle is 206. */
const POWER = `${put('OPTION', 'ADPU')} | ${wait(200)}`;
/** The write falls in cycle 211. */
const start = (adctl: string | number) => `${POWER} | ${put('ADCTL', adctl)}`;
const results = (adctl: string | number, set: string) =>
  onChip(`${start(adctl)} | ${until('ADCTL', 'CCF')}`, { set }).bytes(0x1031, 4);

describe('the A/D converter', () => {
  it.each([
    ['0V', 0],
    ['1.25V', 64],
    ['2.5V', 128],
    ['4.98V', 255],
    ['6V', 255],
  ])('converts one channel four times: %s', (level, code) => {
    expect(results(5, `PE5=${level}`)).toEqual([code, code, code, code]);
  });

  it('converts a group of four, the references among them', () => {
    expect(results('MULT+6', 'PE4=0.625V PE5=1.25V PE6=2.5V PE7=5V')).toEqual([32, 64, 128, 255]);
    expect(results('MULT+$c', '').slice(0, 3)).toEqual([255, 0, 128]);
    expect(results(0, 'PE0=2V VRH=3V VRL=1V')[0]).toBe(128);
  });

  it('samples for the first 12 of each 32 cycles', () => {
    expect(results(0, `PE0=5V@${211 + 32 + 10}`)).toEqual([0, 255, 255, 255]);
    expect(results(0, `PE0=5V@${211 + 32 + 15}`)).toEqual([0, 0, 255, 255]);
  });

  it('has ADR1 after 34 cycles, and CCF after four conversions', () => {
    const after = (cycles: number, register: string) =>
      onChip(`${start(0)} | ${wait(cycles - 4)} | ldaa ${register}`, { set: 'PE0=1' }).a;
    expect([after(31, 'ADR1'), after(34, 'ADR1')]).toEqual([0, 255]);
    expect([after(127, 'ADCTL'), after(129, 'ADCTL')]).toEqual([0, 0x80]);
  });

  it('starts again, with CCF clear, at any write', () => {
    expect(
      onChip(
        `${start(0)} | ${wait(200)} | clr ADCTL | ${wait(100)} | clr ADCTL | ${wait(100)} | ldaa ADCTL`,
      ).a,
    ).toBe(0);
  });

  it('follows its input only with SCAN, and CCF then stays set', () => {
    const later = (adctl: string) =>
      onChip(`${start(adctl)} | ${wait(9000)} | ldaa ADR3 | ldab ADCTL`, { set: 'PE0=2.5V@5000' })
        .d;
    expect([later('SCAN'), later('0')]).toEqual([0x80a0, 0x0080]);
  });

  it('gives nothing without ADPU, and says so', () => {
    const run = onChip(`clr ADCTL | ${wait(200)} | ldaa ADR1`, { set: 'PE0=1' });
    expect([run.a, run.messages()]).toEqual([0, expect.stringMatching(/ADPU/)]);
  });
});
