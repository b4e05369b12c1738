// Skips the rounds of a loop that only polls.
//
// Now and then it follows the program for a few rounds. If each leaves the registers and memory as
// they were, and nothing that it looked at has changed, all go the same way until something does.
import type { System } from '../board/system.js';
import type { Core } from '../core.js';
import type { CpuState } from '../cpu/cpu.js';
import { executeInstruction, upcomingTrap } from '../cpu/interpreter.js';
import { haveSameRegisters, isUnchanged } from '../run/waiting.js';
import { NEVER } from '../scheduler.js';

const LONGEST_ROUND = 64;
/** Peripherals notice being polled, and have settled after this many. */
const ROUNDS = 3;
/** Between looks, which get rarer while they find nothing. */
const REST_CYCLES = { least: 128, most: 1 << 20 };
/** Following a round takes about as long as running this many. */
const WORTHWHILE_ROUNDS = 24;

export class IdleLoops {
  private readonly core: Core;
  private rest = REST_CYCLES.least;

  constructor(
    private readonly system: System,
    private readonly approved: Int32Array,
  ) {
    this.core = system.core;
  }

  /** Gives the cycle at which it wants its next look. */
  skip(latest: number, passesEvents: boolean): number {
    const { scheduler } = this.core;
    const skipped = this.skipRounds(latest, passesEvents);
    this.rest =
      skipped >= WORTHWHILE_ROUNDS ? REST_CYCLES.least : Math.min(2 * this.rest, REST_CYCLES.most);
    return scheduler.cycles + this.rest;
  }

  private skipRounds(latest: number, passesEvents: boolean): number {
    const { cpu, bus, scheduler } = this.core;
    if (bus.hasWatchers) return 0;
    const anchor = cpu.save();
    const since = scheduler.cycles;
    for (let round = 0; round < ROUNDS; round++) if (!this.followRound(anchor)) return 0;
    const period = (scheduler.cycles - since) / ROUNDS;
    if (!isUnchanged(this.system, since)) return 0;

    const next = passesEvents ? this.nextEventOfNote(since) : scheduler.nextDue;
    // The last rounds really run, as peripherals remember when they were polled.
    const room = Math.min(latest, next) - scheduler.cycles;
    const rounds = Math.max(Math.floor(room / period) - ROUNDS, 0);
    scheduler.cycles += rounds * period;
    return rounds;
  }

  private nextEventOfNote(since: number): number {
    let first = NEVER;
    for (const { cycle, affects } of this.core.scheduler.events) {
      if (cycle < first && !affects.isNegligible?.(since)) first = cycle;
    }
    return first;
  }

  /** Whether the program came back to the anchor with nothing changed. */
  private followRound(anchor: CpuState): boolean {
    const { cpu, bus, scheduler } = this.core;
    const overwritten = new Map<number, number>();
    bus.onSingleWrite = (address) => {
      if (!overwritten.has(address)) overwritten.set(address, bus.peek(address));
    };
    const { masks } = cpu;
    let isBack = false;
    for (let count = 0; count < LONGEST_ROUND && !isBack; count++) {
      const mayRun = scheduler.cycles < scheduler.horizon && this.approved[cpu.pc]! >= 0;
      if (!mayRun || cpu.masks !== masks || upcomingTrap(cpu)) break;
      executeInstruction(cpu);
      isBack = haveSameRegisters(cpu, anchor);
    }
    bus.onSingleWrite = undefined;
    return (
      isBack &&
      scheduler.cycles < scheduler.horizon &&
      [...overwritten].every(([address, byte]) => this.hasLeftNoTrace(address, byte))
    );
  }

  /** Of the registers, a waiting loop may write only the watchdog's, for which the last time alone counts. */
  private hasLeftNoTrace(address: number, oldByte: number): boolean {
    const { bus } = this.core;
    if (bus.ramIndex(address) >= 0) return bus.peek(address) === oldByte;
    const registers = this.system.microcontroller?.registers;
    return address - (registers?.base ?? 0) === registers?.descriptions.COPRST?.offset;
  }
}
