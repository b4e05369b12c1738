// How each chip's boot ROM loads a program from the SCI.
import { findChip, registerBase, type Area, type Chip } from './chips.js';
import { A_SERIES, D_SERIES, E_SERIES, F_SERIES } from './series.js';

/** Two bytes that say which chip it is. */
export const ID_ADDRESS = 0xbfd4;
/** E cycles a bit, of the two rates that the first byte chooses between. */
export const BOOT_DIVISORS = { fast: 256, slow: 1664 } as const;

const REGISTER_BLOCK = 0x40;

/** The A series has a mask's number there, and no document at hand gives the E20's. */
const IDS: Record<string, number | undefined> = {
  e0: 0xe9e9,
  e1: 0xe9e9,
  e8: 0xe9e9,
  e9: 0xe9e9,
  '711e9': 0x71e9,
  '811e2': 0xe2e2,
  f1: 0xf1f1,
  d0: 0x11d3,
  d3: 0x11d3,
  '711d3': 0x71d3,
};

/** The chip that stands for each ID. Those that share one differ only in CONFIG. */
const TYPICAL = ['e9', '711e9', '811e2', 'f1', 'd3', '711d3'];

export interface Bootstrap {
  readonly entry: number;
  /** What it can fill. The program starts at its first byte. */
  readonly ram: Area;
  /** It waits until all of that is filled, where others end at a pause. */
  readonly isFixedLength: boolean;
  /** Where a first byte of 0 leads. */
  readonly resident: number;
  /** With NOSEC clear, it erases the chip. */
  readonly isSecurable: boolean;
  readonly id: number | undefined;
}

export function bootstrapOf(chip: Chip): Bootstrap {
  const { name, series, ram, eeprom, bootRom } = chip;
  const first = Math.max(ram.first, registerBase(chip) === 0 ? REGISTER_BLOCK : 0);
  return {
    // The 711E9's routines for its EPROM come first.
    entry: name === '711e9' ? 0xbf54 : bootRom.first,
    ram: { first, size: ram.first + ram.size - first },
    isFixedLength: series === A_SERIES || name === '811e2',
    resident: eeprom?.first ?? 0xf000,
    isSecurable: (series === A_SERIES || series === E_SERIES) && !chip.eprom,
    id: IDS[name],
  };
}

/** A secured mask has $5C in the second byte. */
export function chipWithId(id: number): Chip | undefined {
  const name = TYPICAL.find((each) => [IDS[each], (IDS[each]! & 0xff00) | 0x5c].includes(id));
  return name === undefined ? undefined : findChip(name);
}

/** Chips whose talkers are the same. */
export function talkerFamilyOf({ series }: Chip): 'usual' | 'd' | 'f' {
  return series === D_SERIES ? 'd' : series === F_SERIES ? 'f' : 'usual';
}
