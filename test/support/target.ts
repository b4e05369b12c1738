import {
  BootProgrammer,
  SimulatedLine,
  createMachine,
  parseBoard,
  targetBoardOf,
  type BootOptions,
  type Image,
  type MachineOptions,
} from '../../src/index.js';

export const AGREEING = { confirm: async () => true };

/** No byte is $FF, and none is like its neighbours. */
export const pattern = (length: number, seed = 0) =>
  Uint8Array.from({ length }, (_, index) => (index * 37 + seed) % 255);

export const imageOf = (...blocks: [number, ArrayLike<number>][]): Image => ({
  blocks: blocks.map(([address, bytes]) => ({ address, bytes: Uint8Array.from(bytes) })),
});

/** A board of these settings, in bootstrap mode, on a line whose DTR resets it. */
export function bootBoard(settings: object, options: BootOptions & MachineOptions = {}) {
  const board = parseBoard({
    mode: 'memory' in settings ? 'expanded' : 'single-chip',
    ...settings,
  });
  const machine = createMachine({ board, mode: 'bootstrap', state: options.state });
  const line = new SimulatedLine(machine);
  const target = targetBoardOf(board);
  const connect = () => new BootProgrammer(line, target, { reset: 'dtr', fast: true, ...options });
  return {
    machine,
    line,
    target,
    connect,
    programmer: connect(),
    bytes: (first: number, length: number) =>
      Uint8Array.from({ length }, (_, index) => machine.peek(first + index)),
    /** All that comes in that time. */
    async listen(milliseconds: number) {
      const heard: number[] = [];
      for (const end = line.now() + milliseconds; line.now() < end;)
        heard.push(...(await line.read(end - line.now())));
      return heard;
    },
  };
}
