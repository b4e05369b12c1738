// Builds a board: its memories, its chip and the terminal on its serial line.
import type { Board } from '../chips/boards.js';
import { ADDRESS_SPACE } from '../image/image.js';
import type { Region } from './bus.js';
import { Core } from './core.js';
import { RegisterBlock } from './peripherals/register-block.js';
import { Sci } from './peripherals/sci/sci.js';
import { Terminal } from './terminal.js';

export interface System {
  readonly core: Core;
  readonly terminal?: Terminal;
}

export function buildSystem(board: Board): System {
  const core = new Core();
  const memory = core.storage.allocate(ADDRESS_SPACE, 0);
  const ram: Region = { first: 0, last: ADDRESS_SPACE - 1, memory, writable: true };
  if (!board.hasChip) {
    core.bus.map([ram]);
    return { core };
  }

  const registers = new RegisterBlock(core);
  const eeprom: Region = {
    first: 0xb600,
    last: 0xb7ff,
    memory: core.storage.allocate(0x200, 0xff),
  };
  core.bus.map([registers.regionAt(0x1000), eeprom, ram]);
  return { core, terminal: new Terminal(core, new Sci(core, registers)) };
}
