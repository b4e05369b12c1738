// The boards that a program can run on.
import { InputError } from '../text/diagnostic.js';
import { alternatives, quote } from '../text/words.js';

export interface Board {
  readonly name: string;
  readonly description: string;
  /** False for a processor alone, with no registers. */
  readonly hasChip: boolean;
  /** In hertz. The E clock is a quarter of it. */
  readonly crystal: number;
}

const BARE = { hasChip: true, crystal: 8_000_000 };

export const BOARDS: readonly Board[] = [
  { ...BARE, name: 'flat', description: 'the processor and 64 KB of RAM', hasChip: false },
  {
    ...BARE,
    name: 'bare',
    description: 'an E1 in expanded mode, with RAM wherever it has nothing',
  },
  { ...BARE, name: 'lab', description: 'as bare, for programs that leave $E000-$FFFF free' },
];

export function findBoard(name: string): Board {
  const board = BOARDS.find((candidate) => candidate.name === name.toLowerCase());
  if (board) return board;
  const names = alternatives(BOARDS.map((known) => known.name));
  throw new InputError(`there is no board ${quote(name)}`, `choose ${names}`);
}
