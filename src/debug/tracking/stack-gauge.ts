// How deep each of a program's stacks has been.
import type { Core } from '../../sim/core.js';
import type { Tracker } from './tracker.js';

/** A TXS that stays this near the deepest point is still on the same stack. */
const MOST_LOCALS = 256;
const MAX_STACKS = 64;

export interface StackUse {
  /** SP with the stack empty. */
  readonly top: number;
  readonly bytes: number;
}

export class StackGauge {
  deepest: StackUse;
  private current: { readonly top: number; bytes: number };
  private readonly stacks: (typeof this.current)[];

  constructor(
    private readonly core: Core,
    tracker: Tracker,
  ) {
    this.current = { top: core.cpu.sp, bytes: 0 };
    this.stacks = [this.current];
    this.deepest = { ...this.current };
    tracker.onStackLoad.push((sp, isTransfer) => this.switchTo(sp, isTransfer ? MOST_LOCALS : 0));
  }

  /** Call whenever SP may have moved. */
  measure(): void {
    const { current } = this;
    current.bytes = Math.max(current.bytes, current.top - this.core.cpu.sp);
    if (current.bytes > this.deepest.bytes || this.deepest.bytes === 0)
      this.deepest = { ...current };
  }

  private switchTo(sp: number, slack: number): void {
    const known = this.stacks.findLast(({ top, bytes }) => sp <= top && sp >= top - bytes - slack);
    this.current = known ?? { top: sp, bytes: 0 };
    if (!known && this.stacks.push(this.current) > MAX_STACKS) this.stacks.shift();
  }
}
