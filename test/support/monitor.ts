import { expect } from 'vitest';
import { createMachine, type MachineOptions } from '../../src/index.js';

/** Lines as a person reads them: no NULs, no blanks at either end, and single blanks within. */
export function screen(output: string) {
  return output
    .replaceAll('\0', '')
    .split(/[\r\n]+/)
    .map((line) => line.trim().replace(/ +/g, ' '))
    .filter(Boolean);
}

/** A board at its prompt. `type` gives the screen's lines, with the echo. */
export function atPrompt(options: MachineOptions = {}) {
  const machine = createMachine({ board: 'evbu', ...options });
  const raw = (keys: string) => {
    machine.serial.send(keys);
    const { stop, message } = machine.run({ maxCycles: 2e8 });
    expect(stop, message).toBe('input');
    return machine.serial.receive();
  };
  const banner = raw('\r');
  return Object.assign(machine, {
    banner,
    raw,
    type: (keys: string) => screen(raw(keys)),
    /** Only what the monitor answers to one command line. */
    answer: (line: string) => screen(raw(`${line}\r`)).slice(1, -1),
    enter: (address: string, ...lines: string[]) =>
      void raw(`ASM ${address}\r${lines.join('\r')}\r\x01`),
    bytes: (first: number, count: number) =>
      Array.from({ length: count }, (_, index) => machine.peek(first + index)),
  });
}
