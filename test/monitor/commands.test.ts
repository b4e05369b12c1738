import { describe, expect, it } from 'vitest';
import { monitorBlocks } from '../../src/chips/firmware.js';
import { createMachine } from '../../src/index.js';
import { cleanAssembly } from '../support/assemble.js';
import { atPrompt, screen } from '../support/monitor.js';

const NO_BREAKPOINTS = '0000 0000 0000 0000';

describe('the command line', () => {
  it('begins with a banner that names the project', () => {
    expect(atPrompt().banner).toMatch(/^\r\n\0hc11 .*BUFFALO/);
  });

  it('takes a command as the very first thing', () => {
    const machine = createMachine({ board: 'evbu' });
    machine.serial.send('BR\r');
    machine.run();
    expect(screen(machine.serial.receive()).slice(1)).toEqual(['>BR', NO_BREAKPOINTS, '>']);
  });

  it.each([
    ['ASM 100\r\x01', 'ASSEM A'],
    ['BF 100 100 1\rMD 100 100\r', 'FILL F'],
    ['BR 100\r', 'BREAK B'],
    ['BULK\rMD B600 B600\r', 'ERASE BU BULKA'],
    ['MOVE B600 B600 100\rMD 100 100\r', 'COPY READ MO'],
    ['MD 100\r', 'DUMP D'],
    ['MM 100\r\r', 'MEMORY ME M'],
    ['RM\r\r', 'RD REGISTER R'],
    ['HELP\r', '? H'],
    ['TM\r', 'HOST'],
    ['G\r', 'GO'],
    ['P\r', 'PROCEED'],
    ['T\r', 'TRACE'],
    ['LOAD T\rS9030000FC', 'L'],
    ['VERIFY T\rS9030000FC', 'V VERF'],
  ])('has other names for %j', (keys, names) => {
    const reply = (name: string) => {
      const monitor = atPrompt();
      monitor.enter('0000', 'NOP', 'SWI');
      monitor.raw('BF B600 B600 7\r');
      return monitor.type(keys.replace(/^\w+/, name)).slice(1);
    };
    const expected = reply(/^\w+/.exec(keys)![0]);
    expect(expected.join()).not.toContain('What?');
    for (const name of names.split(' ')) expect(reply(name.toLowerCase()), name).toEqual(expected);
  });

  it.each([
    ['XYZ', 'What?'],
    ['MD 10G', 'Bad argument'],
    ['MD 1 2 3', 'Bad argument'],
    ['BF 101 100 0', 'Bad argument'],
    ['MOVE 101 100', 'Bad argument'],
    ['BULK B600', 'Bad argument'],
    ['T 0', 'Bad argument'],
    ['RM Q', 'Bad argument'],
    ['TM', 'No host port'],
    [',br,\t', NO_BREAKPOINTS],
    ['BX\bR', NO_BREAKPOINTS],
    ['BR'.padEnd(35), NO_BREAKPOINTS],
  ])('answers %j with %s', (line, answer) => expect(atPrompt().answer(line)).toEqual([answer]));

  it('ends a line at the 36th character', () => {
    expect(atPrompt().type('B'.repeat(36)).slice(1)).toEqual(['Too Long', '>']);
  });

  it('repeats the last command at Return, but never a load or a cancelled line', () => {
    const { type } = atPrompt();
    expect(type('BR\r\r')).toEqual(['BR', NO_BREAKPOINTS, '>', NO_BREAKPOINTS, '>']);
    for (const key of '\x18\x7f') expect(type(`BR${key}\r`)).toEqual([`BR${key}`, '>', '>']);
    expect(type('L T\rS9030000FC\r\n')).toEqual(['L T', 'done', '>', '>']);
  });

  it('pauses a dump at Ctrl-W, and ends it at Ctrl-X', () => {
    const monitor = atPrompt();
    const linesAfter = (key: string) => {
      monitor.serial.send(key, { eager: key !== 'MD 0 FFFF\r' });
      monitor.run({ maxCycles: 2e6, inputOpen: true });
      return screen(monitor.serial.receive());
    };
    expect(linesAfter('MD 0 FFFF\r').length).toBeGreaterThan(10);
    expect(linesAfter('\x17').length).toBeLessThan(3);
    expect(linesAfter(' ').length).toBeGreaterThan(10);
    expect(linesAfter('\x18').at(-1)).toBe('>');
  });

  it('loses no queued command to a long dump or to STOPAT', () => {
    const monitor = atPrompt();
    monitor.enter('100', 'LDX #2000', 'DEX', 'BNE 103');
    const lines = monitor.type('MD E000 EFFF\rRM\r100\rSTOPAT 106\rBR\r');
    expect(lines.slice(-5, -1)).toEqual([
      '>STOPAT 106',
      expect.stringMatching(/^P-0106 .* X-0000 /),
      '>BR',
      NO_BREAKPOINTS,
    ]);
  });

  it('leaves $0000-$0047 and $0100 up to the user', () => {
    const monitor = atPrompt({ board: 'lab' });
    for (let address = 0; address < 0x200; address++) {
      if (address < 0x48 || address >= 0x100) monitor.poke(address, 0x5a);
    }
    monitor.enter('2000', 'BRCLR 0,Y 1 2005', 'NOP', 'NOP', 'RTS', 'FOO');
    monitor.enter('B600', 'LDX #1234');
    monitor.raw('RM S\r3000\rBR 2006 B600 E000\rCALL 2000\rP\rRM\r2000\rT 2\rHELP\rMD\r');
    monitor.raw('MM E000\r1 2000O\rMOVE 0 1 B600\rL T\rS105B60086338B\rS9030000FC\rBULK\r');
    expect([...monitor.bytes(0, 0x48), ...monitor.bytes(0x100, 0x100)]).toEqual(
      Array(0x148).fill(0x5a),
    );
  });
});

describe('memory commands', () => {
  it.each([
    ['MOVE 100 102', [1, 1, 2, 3, 5]],
    ['MOVE 101 104 100', [2, 3, 4, 5, 5]],
    ['MOVE 100 102 102', [1, 2, 1, 2, 3]],
  ])('%s copes with the overlap', (line, bytes) => {
    const monitor = atPrompt();
    monitor.raw(`100/1 2+3\n4 5\r${line}\r`);
    expect(monitor.bytes(0x100, 5)).toEqual(bytes);
  });

  it('every way of writing reprograms EEPROM', () => {
    const monitor = atPrompt();
    monitor.raw('BF B600 B604 0\rMM B600\r11\rMOVE B600 B600 B601\rASM B602\rRTS\r\x01');
    monitor.raw('LOAD T\rS104B60344FE\rS9030000FC');
    expect([monitor.bytes(0xb600, 5), monitor.warnings]).toEqual([[0x11, 0x11, 0x39, 0x44, 0], []]);
  });

  it('MM gives offsets from -128 to 127 only', () => {
    const lines = atPrompt().type('100/180O181O81O80O\r');
    expect(lines.slice(1, -2).map((line) => line.replace('0100 00 ', ''))).toEqual([
      '180O 7F',
      '181O',
      'Too Long',
      '81O 80',
      '80O',
      'Too Long',
    ]);
  });

  it('MD stops at the top of memory', () => expect(atPrompt().answer('MD FFE0')).toHaveLength(2));

  it.each([
    ['S1050100863341', 'chksum error'],
    ['S10501008G3340', 'chksum error'],
    ['S20600010086333F', 'Only S1 records can be loaded'],
  ])('LOAD refuses %s, and all that follows', (record, message) => {
    const monitor = atPrompt();
    const lines = monitor.type(`LOAD T\r${record}\rS1040110558F\rS9030000FC`);
    expect([lines, monitor.peek(0x110)]).toEqual([['LOAD T', message, '>'], 0]);
  });

  it('OFFSET shifts a load', () => {
    const monitor = atPrompt();
    expect(monitor.answer('OFFSET -F0')).toEqual(['FF10']);
    monitor.raw('LOAD T\rS1050100863340\rS9030000FC');
    expect(monitor.bytes(0x10, 2)).toEqual([0x86, 0x33]);
  });
});

describe('running', () => {
  const pcOf = (lines: string[]) => /P-(\w+)/.exec(lines.at(-1)!)![1];

  it('P goes on from a breakpoint to the end of a CALL, in EEPROM too', () => {
    const monitor = atPrompt();
    monitor.enter('B600', 'CLRA', 'INCA', 'INCA', 'RTS');
    monitor.raw('BR B601\r');
    expect(monitor.answer('CALL B600')[0]).toMatch(/P-B601 .* A-00 .* S-003F/);
    expect(monitor.answer('P')[0]).toMatch(/A-02 .* S-0041/);
    expect(monitor.peek(0xb601)).toBe(0x4c);
  });

  it("an SWI that is no breakpoint goes to the user's handler", () => {
    const monitor = atPrompt();
    monitor.enter('100', 'LDAA #7', 'SWI', 'NOP', 'STAA 0', 'RTI');
    monitor.enter('F4', 'JMP 104');
    monitor.raw('BR 103\r');
    expect([pcOf(monitor.answer('G 100')), monitor.peek(0)]).toEqual(['0103', 7]);
  });

  it('T gets on while an interrupt waits, and leaves I as the program has it', () => {
    const monitor = atPrompt();
    monitor.enter('100', 'NOP', 'NOP', 'NOP');
    monitor.pins.set('IRQ', 0);
    monitor.raw('RM\r100     0\r');
    expect(monitor.answer('T 2')[1]).toMatch(/P-0102 .* C-00 /);
  });

  it('a jump to the prompt or a reset takes the SWIs out', () => {
    const monitor = atPrompt();
    monitor.enter('100', 'JMP FF7C', 'JMP E000', 'NOP');
    for (const start of ['100', '103']) {
      monitor.raw(`BR 106\rG ${start}\r`);
      expect(monitor.peek(0x106)).toBe(1);
    }
  });

  it('G works as the first command after a reset that ended a run', () => {
    const monitor = atPrompt();
    monitor.enter('100', 'JMP E00A', 'SWI');
    expect(pcOf(monitor.type('G 100\rG 103\r').slice(0, -1))).toBe('0103');
  });

  it('an SWI ends a CALL', () => {
    const monitor = atPrompt();
    monitor.enter('100', 'SWI');
    expect(monitor.answer('CALL 100')[0]).toMatch(/S-0041/);
  });

  it('a real-time interrupt prints dots while the prompt stays usable', () => {
    const { image } = cleanAssembly(` include hc11e9.inc
 include buffalo.inc
 org $2000
 sei
 ldx #REGBASE
 bset <PACTL,x RTR1+RTR0
 bset <TMSK2,x RTII
 ldx #tick
 stx UVRTI
 cli
 jmp WARM
tick ldaa #RTIF
 staa TFLG2
 ldaa #'.
 jsr OUTCHR
 rti`);
    const machine = createMachine({ board: 'lab' });
    machine.load(image, { forMonitor: true });
    machine.serial.send('G\rBF 3000 301F 41\rMD 3000 3010\r');
    machine.run({ maxCycles: 4e6 });
    const output = machine.serial.receive();
    expect(output.match(/\./g)!.length).toBeGreaterThan(50);
    const row = `${' 41'.repeat(16)} ${'A'.repeat(16)}`;
    expect(screen(output.replaceAll('.', '')).slice(-3)).toEqual([`3000${row}`, `3010${row}`, '>']);
  });

  it('the watchdog does not bite at the prompt', () => {
    const machine = createMachine({ board: 'lab', config: 0x09 });
    machine.serial.send('HELP\r');
    expect(machine.run({ maxCycles: 1e7, inputOpen: true }).stop).toBe('max-cycles');
    expect(machine.serial.receive().match(/BUFFALO/g)).toHaveLength(1);
  });
});

describe('boards', () => {
  it('PE0 high starts the EEPROM', () => {
    const machine = createMachine({ board: 'evbu' });
    machine.pins.set('PE0', 1);
    expect(machine.run({ stopAt: 0xb600 }).stop).toBe('address');
    expect(machine.serial.receive()).toBe('');
  });

  it.each([
    ['lab', '2000', 'B600'],
    ['evb', 'C000', 'B600'],
    ['cmd11', '2000', 'B600'],
    ['f1-uow', '2000', 'EE00'],
  ])('%s traces, breaks and programs its EEPROM', (board, ram, eeprom) => {
    const monitor = atPrompt({ board });
    const at = (low: string) => ram.slice(0, 2) + low;
    monitor.enter(ram, 'LDAA #21', 'JSR FFB8', 'INCA', 'NOP');
    monitor.raw(`BR ${at('05')}\rBF ${eeprom} ${eeprom} 12\r`);
    expect(monitor.answer(`G ${ram}`)).toEqual(['!', expect.stringContaining(`P-${at('05')}`)]);
    expect(monitor.answer('T')[0]).toMatch(new RegExp(`^INCA P-${at('06')} .* A-22 `));
    expect(monitor.peek(parseInt(eeprom, 16))).toBe(0x12);
  });

  it('the F1 has its vectors at $03C4, leaves room for its EEPROM, and obeys a start address there', () => {
    const monitor = atPrompt({ board: 'f1-uow' });
    expect(monitor.bytes(0xffd6, 2)).toEqual([0x03, 0xc4]);
    for (const { address, bytes } of monitorBlocks('f1'))
      expect(address >= 0xf000 || address + bytes.length <= 0xee00).toBe(true);
    monitor.raw('EFFC/DF FF 20 00\r');
    const next = createMachine({ board: 'f1-uow', state: monitor.savedState() });
    expect(next.run({ stopAt: 0x2000 }).stop).toBe('address');
  });
});
