// Works out from a machine's options what to build.
import type { Board } from '../chips/board.js';
import { findBoard } from '../chips/boards.js';
import { CHIP_MODES, findChip, type ChipMode } from '../chips/chips.js';
import { InputError, requireChoice } from '../text/diagnostic.js';
import { Setting } from '../text/settings.js';
import { checkState, loadState, type CheckedState, type SavedState } from './board/saved-state.js';
import { buildSystem, type System } from './board/system.js';
import { DEVICE_TYPES } from './devices/catalogue.js';
import type { DeviceType } from './devices/device.js';

export interface MachineOptions {
  /** A name, or what `parseBoard` gave. `bare` if left out. */
  readonly board?: string | Board;
  /** These four replace the board's own. */
  readonly chip?: string;
  readonly mode?: ChipMode;
  readonly config?: number;
  readonly baud?: number;
  /** From `savedState`. `config` wins over its CONFIG. */
  readonly state?: SavedState;
  /** Your own kinds of device, for the board to use. */
  readonly deviceTypes?: readonly DeviceType[];
}

export interface SetUp {
  readonly system: System;
  readonly chipName: string;
  readonly earlierState: CheckedState | undefined;
}

/** Plain JavaScript gets no help from the types, and a misspelt option must not pass silently. */
function checkOptions(options: MachineOptions): void {
  const root = new Setting(options);
  for (const key of ['board', 'chip', 'mode', 'state', 'deviceTypes']) root.get(key);
  requireChoice('mode', options.mode, CHIP_MODES);
  root.get('config').byte(0);
  root.get('baud').integer(1, 1_000_000, 1);
  root.refuseOtherKeys();
}

export function setUp(options: MachineOptions): SetUp {
  checkOptions(options);
  const { board: choice = 'bare', mode, config, baud, state, deviceTypes = [] } = options;
  const board = typeof choice === 'string' ? findBoard(choice) : choice;
  if (!board.chip && (options.chip ?? mode ?? config) !== undefined) {
    throw new InputError(
      `board ${board.name} is a processor alone, with no chip, mode or CONFIG to choose`,
    );
  }
  const chip = options.chip === undefined ? board.chip : findChip(options.chip);
  const chipName = chip?.name ?? 'none';
  const earlierState = state === undefined ? undefined : checkState(state, chipName);

  const system = buildSystem(
    {
      ...board,
      chip,
      mode: mode ?? board.mode,
      // A board's CONFIG was chosen for its own chip.
      config: config ?? earlierState?.config ?? (chip === board.chip ? board.config : undefined),
      baud: baud ?? board.baud,
    },
    [...deviceTypes, ...DEVICE_TYPES],
  );
  if (earlierState) loadState(system, earlierState);
  return { system, chipName, earlierState };
}
