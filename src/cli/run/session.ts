// Runs a machine in slices, between which input, output and the wall clock get their turn.
import { setImmediate as yieldToEvents, setTimeout as sleep } from 'node:timers/promises';
import type { Machine } from '../../sim/machine.js';
import type { Stop, StopReason } from '../../sim/run/stop.js';
import type { SerialConsole } from './serial-console.js';
import type { Tracer } from './trace.js';

const SLICE_CYCLES = 4_000_000;
const TRACED_SLICE_CYCLES = 5_000;
const REALTIME_SLICES_A_SECOND = 100;

export interface Plan {
  readonly stopAt: number | undefined;
  readonly maxCycles: number;
  readonly realtime: boolean;
  readonly tracer: Tracer | undefined;
}

export interface Outcome extends Omit<Stop, 'stop'> {
  readonly stop: StopReason | 'interrupted';
}

/** Holds simulated time to the wall clock. */
class Pacer {
  private readonly origin = performance.now();

  constructor(private readonly machine: Machine) {}

  async wait(): Promise<void> {
    await sleep(Math.max(this.origin + this.simulatedMs - performance.now(), 0));
  }

  private get simulatedMs(): number {
    return (1000 * this.machine.cycles) / this.machine.frequency;
  }
}

async function runSlices(machine: Machine, serial: SerialConsole, plan: Plan): Promise<Outcome> {
  const { stopAt, maxCycles, realtime, tracer } = plan;
  const pacer = realtime ? new Pacer(machine) : undefined;
  const slice = Math.min(
    tracer ? TRACED_SLICE_CYCLES : SLICE_CYCLES,
    realtime ? machine.frequency / REALTIME_SLICES_A_SECOND : Infinity,
  );

  while (!serial.interrupted) {
    const { inputEnded } = serial;
    const result = machine.run({
      stopAt,
      inputOpen: realtime && !inputEnded,
      maxCycles: Math.max(Math.min(slice, maxCycles - machine.cycles), 0),
      onInstruction: tracer?.onInstruction,
      onInterrupt: tracer?.onInterrupt,
    });
    // Asked for before anything is awaited, so that no news is missed.
    const news = result.stop === 'input' && !inputEnded ? serial.awaitInput() : undefined;
    await tracer?.flush();
    await serial.exchange();
    await pacer?.wait();

    if (news) {
      await news;
      if (serial.inputEnded && machine.serial.queued === 0) return result;
    } else if (result.stop === 'max-cycles' && machine.cycles < maxCycles) {
      await yieldToEvents();
    } else {
      return result;
    }
  }
  return { stop: 'interrupted', message: 'you ended the run', address: machine.registers.pc };
}

export async function runSession(
  machine: Machine,
  serial: SerialConsole,
  plan: Plan,
): Promise<Outcome> {
  await serial.open();
  try {
    return await runSlices(machine, serial, plan);
  } finally {
    serial.close();
  }
}
