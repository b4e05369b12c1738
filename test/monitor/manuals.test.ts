// The example dialogues of the EVBU's manual, with RAM at $0100, and of the CMD11's, with RAM at $0200.
// Where a manual shows registers that the example never sets, they are set first.
import { describe, expect, it } from 'vitest';
import { atPrompt } from '../support/monitor.js';

const row = (address: string, byte = 'FF') => `${address}${` ${byte}`.repeat(16)}`;

describe.each([
  ['evbu', '01'],
  ['cmd11', '02'],
])('on the %s', (board, page) => {
  /** `xx` stands for the page. */
  const paged = (text: string) => text.replaceAll('xx', page);

  function begin() {
    const monitor = atPrompt({ board });
    monitor.raw(paged('BF xx00 xxFF FF\r'));
    return Object.assign(monitor, {
      says: (line: string, ...lines: string[]) =>
        expect(monitor.answer(paged(line))).toEqual(lines.map(paged)),
      shows: (keys: string, ...lines: string[]) =>
        expect(monitor.type(paged(keys))).toEqual(lines.map(paged)),
    });
  }

  function withProgram() {
    const monitor = begin();
    monitor.shows(
      'ASM xx00\rLDAA #44\rSTAA 01FC\rNOP\rNOP\rNOP\rRTS\r\x01',
      'ASM xx00',
      ...['xx00 STX $FFFF >LDAA #44', '86 44', 'xx02 STX $FFFF >STAA 01FC', 'B7 01 FC'],
      ...['05', '06', '07'].flatMap((low) => [`xx${low} STX $FFFF >NOP`, '01']),
      ...['xx08 STX $FFFF >RTS', '39', 'xx09 STX $FFFF >\x01', '>'],
    );
    monitor.raw(paged('RM\rxx00 DEFE F4FF 0 FE D0 47\r'));
    return monitor;
  }
  const registers = (pc: string, ccr: string) => `P-${pc} Y-DEFE X-F4FF A-44 B-FE C-${ccr} S-0047`;

  it('ASM', () => {
    begin().shows(
      'ASM xx00\rldaa #55\rSTAA C0\rLDS 0,X\rBRA C500\rBRA xx30\r\x01',
      'ASM xx00',
      ...['xx00 STX $FFFF >ldaa #55', '86 55', 'xx02 STX $FFFF >STAA C0', '97 C0'],
      ...['xx04 STX $FFFF >LDS 0,X', 'AE 00', 'xx06 STX $FFFF >BRA C500', 'Branch out of range'],
      ...['xx06 STX $FFFF >BRA xx30', '20 28', 'xx08 STX $FFFF >\x01', '>'],
    );
  });

  it('BF', () => {
    const { says, bytes } = begin();
    says('BF xx00 xx30 0');
    says('BF B700 B700 0');
    expect(bytes(parseInt(`${page}2F`, 16), 3)).toEqual([0, 0, 0xff]);
    expect(bytes(0xb700, 2)).toEqual([0, 0xff]);
    says('BF E000 E001 0', 'rom-E000');
  });

  it('BR', () => {
    const { says } = begin();
    says('BR xx03', 'xx03 0000 0000 0000');
    says('BR xx03 xx05 xx07 xx09', 'xx03 xx05 xx07 xx09');
    says('BR', 'xx03 xx05 xx07 xx09');
    says('BR -xx09', 'xx03 xx05 xx07 0000');
    says('BR - xx09', 'xx09 0000 0000 0000');
    says('BR -', '0000 0000 0000 0000');
    says('BR E000', 'rom-E000', '0000 0000 0000 0000');
    says('BR xx05 xx07 xx09 xx11 xx13', 'Full', 'xx05 xx07 xx09 xx11');
    says('BR -xx05 xx01', 'xx01 xx07 xx09 xx11');
    says('BR xx01 - xx02', 'xx02 0000 0000 0000');
    says('BR xx01 -xx02', '0000 xx01 0000 0000');
  });

  it.each([
    ['BULK', '0'],
    ['BULKALL', 'F'],
  ])('%s', (command, erasedConfig) => {
    const monitor = atPrompt({ board, config: 0x0d });
    monitor.raw('BF B600 B601 0\rBF B7FF B7FF 0\r');
    expect(monitor.answer(command)).toEqual([]);
    expect(monitor.bytes(0xb600, 512)).toEqual(Array(512).fill(0xff));
    expect(monitor.savedState().config!.endsWith('F')).toBe(erasedConfig === 'F');
  });

  it('CALL', () => withProgram().says('CALL xx00', registers('xx00', 'D0')));

  it('G and P', () => {
    const { says } = withProgram();
    says('BR xx05 xx07', 'xx05 xx07 0000 0000');
    says('G xx00', registers('xx05', 'D0'));
    says('P', registers('xx07', '90'));
  });

  it('STOPAT', () => withProgram().says('STOPAT xx08', registers('xx08', '90')));

  it('T', () => {
    const { says } = withProgram();
    says('T', `LDAA #$44 ${registers('xx02', '90')}`);
    says('T 2', `STAA $01FC ${registers('xx05', '90')}`, `NOP ${registers('xx06', '90')}`);
  });

  it('T follows a jump table entry into the ROM', () => {
    const monitor = withProgram();
    const target = Buffer.from(monitor.bytes(0xff86, 2)).toString('hex').toUpperCase();
    monitor.raw('RD\rFF85\r');
    monitor.says('T', `JMP $${target} ${registers(target, '90').replace('A-44', 'A-00')}`);
  });

  it('HELP names every command', () => {
    const text = begin().answer('HELP').join('\n');
    const commands = 'ASM BF BR BULK BULKALL CALL G LOAD VERIFY MD MM MOVE P RM STOPAT T TM XBOOT';
    for (const command of commands.split(' ')) expect(text).toMatch(new RegExp(`\\b${command}\\b`));
  });

  it('LOAD and VERIFY', () => {
    const { shows, bytes } = begin();
    const file = 'S00600004844521B\r\nS113002041E900084E42234300182342000824A952\r\nS9030000FC';
    const inRom = 'S105E000000119\rS9030000FC';
    shows(`LOAD T\r${file}`, 'LOAD T', 'done', '>');
    expect(bytes(0x20, 3)).toEqual([0x41, 0xe9, 0]);
    shows(`VERIFY T\r${file}`, 'VERIFY T', 'done', '>');
    shows(`LOAD T\r${inRom}`, 'LOAD T', 'error addr E000', '>');
    shows(`VERIFY T\r${inRom}`, 'VERIFY T', 'error addr E000', '>');
    shows(`VERIFY cat trial.out\r${file}`, 'VERIFY cat trial.out', 'cat trial.out', 'done', '>');
  });

  it('MD', () => {
    const { says, raw } = begin();
    const nine = Array.from({ length: 9 }, (_, index) => row(`xx${index + 1}0`));
    says('MD xx1F', ...nine);
    says('MD', ...nine);
    says('MD xx30 xx20', row('xx30'));
    says('MD xx00 xx20', row('xx00'), row('xx10'), row('xx20'));
    raw(paged('BF xx00 xx0F 54\r'));
    says('MD xx00 xx00', `${row('xx00', '54')} ${'T'.repeat(16)}`);
  });

  it('MM', () => {
    const { shows } = begin();
    shows('MM xx80\r66/55^AA\r', 'MM xx80', 'xx80 FF 66/', 'xx80 66 55^', 'xx7F FF AA', '>');
    shows('MM xx3C\rxx8EO\r', 'MM xx3C', 'xx3C FF xx8EO 51', 'xx3C FF', '>');
    shows('MM xx7E\r \r', 'MM xx7E', 'xx7E FF AA', '>');
    shows('MM B700\r52\rMM B700\r\r', 'MM B700', 'B700 FF 52', '>MM B700', 'B700 52', '>');
    shows('MM 102B\r35\r\r\r', 'MM 102B', '102B 30 35', '>', '102B 35', '>');
  });

  it('MOVE', () => {
    const { says, bytes } = begin();
    says('MOVE E000 E0FF xx00');
    expect(bytes(parseInt(`${page}00`, 16), 256)).toEqual(bytes(0xe000, 256));
  });

  it('RM', () => {
    const { shows, raw } = begin();
    const all = (pc: string, x: string) => `P-${pc} Y-7982 X-${x} A-44 B-70 C-C0 S-0047`;
    raw(paged('RM\rxx08 7982 FF00 44 70 C0 47\r'));
    shows('RM\rxx00\r', 'RM', all('xx08', 'FF00'), 'P-xx08 xx00', '>');
    shows('RM X\r1000\r', 'RM X', all('xx00', 'FF00'), 'X-FF00 1000', '>');
    shows('RM\r       ', 'RM', all('xx00', '1000'), ...all('xx00', '1000').split(' '), '>');
  });

  it('XBOOT sends $FF and the block at 7812.5 baud', () => {
    const monitor = begin();
    const edges: number[] = [];
    monitor.raw('BF B600 B6FF D5\rXBOOT B600 B6FF');
    monitor.pins.watch((name, _, cycle) => name === 'PD1' && edges.push(cycle));
    expect(monitor.raw('\r')).toBe(`\r\n\xff${'\xd5'.repeat(256)}\r\n\0>`);
    expect(edges[101] - edges[100]).toBe(256);
  });

  it('an IRQ handler is reached through its RAM vector, which survives a reset', () => {
    const monitor = begin();
    monitor.enter('00EE', paged('JMP xx00'));
    monitor.enter(paged('xx00'), 'LDAB #77', 'SWI', 'CLI', paged('BRA xx04'));
    monitor.pins.set('RESET', 0);
    monitor.pins.set('RESET', 'z', monitor.cycles + 16);
    monitor.pins.set('IRQ', 0);
    monitor.raw('\r');
    expect(monitor.answer(paged('G xx03'))[0]).toMatch(new RegExp(paged('^P-xx02 .* B-77 ')));
  });
});

it('TM connects the terminal to the host until Ctrl-A, and Ctrl-B is a break', () => {
  const monitor = atPrompt({ board: 'evb' });
  let lowest = 0;
  let fell = 0;
  monitor.pins.watch((name, { level }, cycle) => {
    if (name === 'PD1' && level) lowest = Math.max(lowest, cycle - fell);
    if (name === 'PD1') fell = cycle;
  });
  expect(monitor.type('TM\rls')).toEqual(['TM', 'ls']);
  expect(monitor.pins.get('routing.Q0').level).toBe(1);

  // The host answers with a U.
  for (let bit = 0; bit < 10; bit++)
    monitor.pins.set('RXD', bit % 2 ? 1 : 0, monitor.cycles + 1000 + 208 * bit);
  expect(monitor.raw('')).toBe('U');

  lowest = 0;
  expect(monitor.type('\x02\x01')).toEqual(['>']);
  expect(lowest).toBeGreaterThan(100_000);
  expect(monitor.answer('BR')).toEqual(['0000 0000 0000 0000']);
});
