// Resets the chip, and gives its boot ROM a program.
import { sum } from '../image/records.js';
import { InputError } from '../text/diagnostic.js';
import { Channel, LATENCY_MS } from './channel.js';
import type { ControlLine, Line } from './line.js';
import { ratesFor, type Rates } from './rates.js';

const SYNC = 0xff;
const RESET_MS = 50;
/** For a reset circuit to let go, and a secured chip to erase itself. */
const START_UP_MS = 200;
/** The last echo may never come, but is given this long. */
const LAST_ECHO_MS = 40;
const ATTEMPTS = 3;

export interface ResetOptions {
  /** What resets the board. Without it, `pressReset` is asked. */
  readonly reset?: ControlLine;
  /** What selects the bootstrap mode. Without it, the board's jumpers do. */
  readonly modeLine?: ControlLine;
  /** Resolves when the user has reset the board, in bootstrap mode. */
  readonly pressReset?: () => Promise<void>;
  /** Loads at E/256, which is 7812 baud with 8 MHz, and which not every adapter has. */
  readonly fast?: boolean;
}

/** `own` is from an interface that repeats what the host sends, and `both` has the chip's echo too. */
export type Echo = 'whole' | 'all but the last' | 'both' | 'own' | 'none' | 'garbled';

function endsWith(bytes: readonly number[], end: readonly number[]): boolean {
  return (
    bytes.length >= end.length &&
    end.every((byte, index) => bytes[bytes.length - end.length + index] === byte)
  );
}

/** The break shows as zeros, which come first. */
function judge(received: readonly number[], program: readonly number[]): Echo {
  const isAfterBreak = (echo: readonly number[]): boolean =>
    endsWith(received, echo) &&
    received.slice(0, received.length - echo.length).every((byte) => byte === 0);
  if (isAfterBreak(program)) return 'whole';
  if (isAfterBreak(program.slice(0, -1))) return 'all but the last';
  if (isAfterBreak([SYNC, ...program])) return 'own';
  if (isAfterBreak([])) return 'none';
  const squares = (bytes: readonly number[]): number => sum(bytes.map((byte) => byte * byte));
  const isDoubled =
    received.length > 2 * program.length &&
    [sum, squares].every(
      (measure) => measure(received) === measure([SYNC, ...program, ...program]),
    );
  return isDoubled ? 'both' : 'garbled';
}

const HINTS: Record<Echo, string> = {
  none: 'check the power, TxD and RxD, that MODA and MODB are low, and that the board was reset',
  own: 'that is only the interface repeating it; check the power, that MODA and MODB are low, and the reset',
  garbled: 'check the crystal, the cable, and the pull-up on TxD',
  whole: 'the boot ROM took it, so check the chip, and that the adapter has this rate',
  'all but the last': 'the boot ROM took it, so check the chip, and that the adapter has this rate',
  both: 'the boot ROM took it, so check the chip, and that the adapter has this rate',
};

export class Bootstrapper {
  readonly channel: Channel;
  readonly rates: Rates;

  constructor(
    line: Line,
    crystal: number,
    private readonly options: ResetOptions,
  ) {
    const { reset, modeLine, fast } = options;
    if (reset && modeLine?.endsWith(reset.slice(-3)))
      throw new InputError('the reset and the mode need a signal each');
    this.channel = new Channel(line);
    this.rates = ratesFor(crystal, {
      prefersFast: fast,
      keepsRate: reset !== undefined && line.rateDisturbsSignals,
    });
  }

  /** Whether it can start a program as the board itself does. */
  get controlsMode(): boolean {
    return this.options.reset !== undefined && this.options.modeLine !== undefined;
  }

  async reset(intoBootstrap: boolean): Promise<void> {
    const { reset, modeLine, pressReset } = this.options;
    const signal = (isResetting: boolean): Promise<void> => {
      const levelOf = (name: 'dtr' | 'rts'): boolean => {
        const [wire, isActive] = reset?.endsWith(name)
          ? [reset, isResetting]
          : [modeLine, intoBootstrap];
        // A signal with no use stays as opening the port left it, as some interfaces draw power from it.
        return wire?.endsWith(name) ? isActive !== wire.startsWith('not-') : true;
      };
      return this.channel.line.setSignals({ dtr: levelOf('dtr'), rts: levelOf('rts') });
    };
    if (reset ?? modeLine) await signal(true);
    if (!reset) return pressReset?.();
    await this.channel.pause(RESET_MS);
    await signal(false);
  }

  /**
   * Loads it until `works` says so. The echo alone cannot tell: some interfaces garble it. Throws an `InputError`.
   */
  async load(
    program: readonly number[],
    works: (echo: Echo) => Promise<boolean> | boolean,
  ): Promise<Echo> {
    for (let attempt = 1; ; attempt++) {
      const echo = await this.send(program);
      const unechoed = this.channel.failure('the boot ROM did not take the program', HINTS[echo]);
      if (echo !== 'none' && echo !== 'own' && (await works(echo))) return echo;
      if (attempt < ATTEMPTS && this.options.reset) continue;
      throw /^(none|own|garbled)$/.test(echo)
        ? unechoed
        : this.channel.failure('the talker does not answer', HINTS[echo]);
    }
  }

  /** In one write, as a gap would end the load. */
  private async send(program: readonly number[]): Promise<Echo> {
    const { channel } = this;
    await channel.setBaud(this.rates.boot);
    await this.reset(true);
    await channel.pause(START_UP_MS);
    await channel.send([SYNC, ...program]);
    const duration = channel.millisecondsFor(program.length + 2);
    const isEchoed = (bytes: readonly number[]): boolean =>
      bytes.length >= program.length - 1 && /^(whole|all|both)/.test(judge(bytes, program));
    let heard = judge(await channel.receive(duration + LATENCY_MS, isEchoed), program);
    if (heard === 'all but the last') {
      const isWhole = (bytes: readonly number[]): boolean => judge(bytes, program) === 'whole';
      if (isWhole(await channel.receive(channel.millisecondsFor(1) + LAST_ECHO_MS, isWhole)))
        heard = 'whole';
    }
    return heard;
  }
}
