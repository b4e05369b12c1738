// The quick engine. It interprets at first, and turns the code that proves hot into JavaScript.
import type { System } from '../board/system.js';
import type { Core } from '../core.js';
import { executeUntilHorizon } from '../cpu/hot-loop.generated.js';
import type { Engine } from '../run/engine.js';
import type { Range } from '../../text/quantities.js';
import { Heat, PATCH_SIZE } from './heat.js';
import { IdleLoops } from './idle-loops.js';
import { translatableAt, type Translatable } from './region-source.js';
import { Regions } from './regions.js';

/** V8 does not optimise a function of more than 60 KB of bytecode. */
const MOST_INSTRUCTIONS = 160;
/** The interpreter's turn, which grows while translated code has little to offer. */
const TURN_CYCLES = { least: 16, most: 4093 };
const WORTHWHILE_CYCLES = 100;
/** Reviews come this many times in a `threshold`. */
const REVIEWS = 16;

export class Translator implements Engine {
  /** The cycles that a patch is interpreted for. A shorter run would not repay the translation. */
  static threshold = 2_000_000;
  private readonly core: Core;
  private readonly idleLoops: IdleLoops;
  /** Made at the first review, which most short runs never reach. */
  private made: Regions | undefined;
  private readonly heat = new Heat();
  private turn = TURN_CYCLES.most;
  private sinceReview = 0;

  constructor(
    system: System,
    private readonly approved: Int32Array,
  ) {
    this.core = system.core;
    this.idleLoops = new IdleLoops(system, approved);
  }

  /** Whether translated code would run from there now. */
  runsTranslated(address: number): boolean {
    return this.made?.enterableAt(address) !== undefined;
  }

  withdraw(range: Range): void {
    this.made?.withdraw(range);
  }

  execute(): void {
    const { cpu, scheduler } = this.core;
    const start = scheduler.cycles;
    for (
      let region = this.made?.enterableAt(cpu.pc);
      region;
      region = this.made!.enterableAt(cpu.pc)
    ) {
      region.run();
      if (scheduler.cycles >= scheduler.horizon) return;
    }
    if (scheduler.cycles - start >= WORTHWHILE_CYCLES) this.turn = TURN_CYCLES.least;
    this.interpret();
  }

  skipIdleTime(latest: number, passesEvents: boolean): number {
    return this.idleLoops.skip(latest, passesEvents);
  }

  private interpret(): void {
    const { cpu, scheduler, storage } = this.core;
    const { pc } = cpu;
    const start = scheduler.cycles;
    scheduler.horizon = Math.min(scheduler.horizon, start + this.turn);
    this.turn = Math.min(2 * this.turn, TURN_CYCLES.most);
    executeUntilHorizon(cpu, storage.bytes, this.approved);
    this.heat.add(pc, scheduler.cycles - start);
    this.sinceReview += scheduler.cycles - start;
    if (this.sinceReview * REVIEWS >= Translator.threshold) this.review();
  }

  private review(): void {
    const regions = (this.made ??= new Regions(this.core, this.approved));
    regions.onRewrite = (address) => this.heat.noteRewrite(address);
    const { threshold } = Translator;
    this.sinceReview = 0;
    regions.reopen();
    const instructions: Translatable[] = [];
    for (const patch of this.heat.candidates(threshold)) {
      const added = this.instructionsIn(patch);
      const owners = new Set(added.flatMap(({ address }) => regions.ownerOf(address) ?? []));
      if (instructions.length + added.length > MOST_INSTRUCTIONS) break;
      if (owners.size > 0 && !this.heat.isHot(patch, threshold)) continue;
      for (const owner of owners) regions.drop(owner);
      instructions.push(...added);
      this.heat.noteTranslation(patch);
    }
    if (instructions.length > 0)
      regions.add(instructions.sort((one, other) => one.address - other.address));
  }

  /** Those that have run are approved, so no guess is needed at what is code. */
  private instructionsIn(patch: number): Translatable[] {
    const { bus, storage } = this.core;
    return Array.from({ length: PATCH_SIZE }, (_, offset) => patch * PATCH_SIZE + offset).flatMap(
      (address) => {
        const index = this.approved[address]!;
        const found = index < 0 ? undefined : translatableAt(address, index, storage.bytes);
        return found && bus.unwatchedIndex(address, found.bytes.length) === index ? found : [];
      },
    );
  }
}
