// The calls and interrupts in progress, kept beside the real stack because that holds data too.
//
// Programs play tricks. They pull a return address to read the bytes after the call, drop it to
// abandon a routine, and change stacks. So a frame ends by where SP and PC are, not by counting.
import type { VectorName } from '../../chips/vectors.js';
import type { Core } from '../../sim/core.js';
import { MARK } from './marks.js';

/** Runaway recursion must not fill the host's memory. */
const MAX_FRAMES = 1024;
const MAX_PARKED_STACKS = 32;
/** How far a routine that has pulled its return address is taken to reach. */
const LONGEST_ROUTINE = 256;
/** A TXS that goes no further down than this makes room for local variables. */
const MOST_LOCALS = 256;
/** CCR, B, A, X and Y lie below an interrupt's return address. */
export const SAVED_REGISTER_BYTES = 7;

export interface Frame {
  readonly entry: number;
  /** The call, or the instruction that was interrupted. */
  readonly site: number;
  readonly returnTo: number;
  /** SP on entry. */
  readonly sp: number;
  /** When it was entered, which no other frame shares. */
  readonly cycle: number;
  /** Null for a call. */
  readonly vector: VectorName | null;
}

/** The highest that SP can be with the return address still on the stack. */
function limitOf({ sp, vector }: Frame): number {
  return vector === null ? sp : sp + SAVED_REGISTER_BYTES;
}

export class CallStack {
  private readonly state;

  constructor(
    private readonly core: Core,
    private readonly marks: Uint8Array,
  ) {
    const { cpu, bus, interrupts } = core;
    this.state = core.state('calls', {
      start: 0,
      /** The outermost first. The innermost may have ended unnoticed. */
      frames: [] as Frame[],
      /** Stacks that the program has left, each with the SP that would resume it. */
      parked: [] as { sp: number; frames: Frame[] }[],
    });
    this.begin(cpu.pc);
    core.onReset(() => this.begin(bus.peekWord(interrupts.addressOf(cpu.resetCause))));
  }

  /** Where the outermost routine began. */
  get start(): number {
    return this.state.start;
  }

  begin(start: number): void {
    Object.assign(this.state, { start, frames: [], parked: [] });
    this.marks[start]! |= MARK.entry;
  }

  /** The frames that last while the instruction at `pc` runs, the outermost first. */
  frames(pc = this.core.cpu.pc): Frame[] {
    return this.state.frames.slice(0, this.depthAt(this.core.cpu.sp, pc));
  }

  innermost(): Frame | undefined {
    const { sp, pc } = this.core.cpu;
    return this.state.frames[this.depthAt(sp, pc) - 1];
  }

  enter(frame: Frame): void {
    const { frames } = this.state;
    const depth = this.depthAt(limitOf(frame) + 2, frame.site);
    if (depth < frames.length) frames.length = depth;
    if (frames.push(frame) > MAX_FRAMES) frames.splice(0, MAX_FRAMES / 2);
    this.marks[frame.entry]! |= MARK.entry;
    this.marks[frame.returnTo]! |= MARK.returnPoint;
  }

  /** Ends the innermost frame if this return is the plain way out of it, and gives that frame. */
  leavePlainly(target: number, sp: number, byRti: boolean): Frame | undefined {
    const { frames } = this.state;
    if (frames.length === 0) return undefined;
    const frame = frames[frames.length - 1]!;
    const fits = frame.sp === sp && frame.returnTo === target && (frame.vector !== null) === byRti;
    return fits ? frames.pop() : undefined;
  }

  /** For any other return, which pulled from `sp`. Gives the frame that it was made from. */
  leaveOddly(sp: number): Frame | undefined {
    const { frames } = this.state;
    const { cpu } = this.core;
    const from = frames[this.depthAt(sp, cpu.instructionAddress) - 1];
    frames.length = frames.findLastIndex((frame) => limitOf(frame) >= cpu.sp) + 1;
    return from;
  }

  /** Call before SP changes. */
  noteStackLoad(sp: number, isTransfer: boolean): void {
    const { state } = this;
    const { frames, parked } = state;
    const current = this.core.cpu.sp;
    const top = frames[0] ? limitOf(frames[0]) + 2 : current;
    if (sp <= top && sp >= current - (isTransfer ? MOST_LOCALS : 0)) return;

    state.frames = parked.find((stack) => stack.sp === sp)?.frames ?? [];
    state.parked = parked.filter((stack) => stack.sp !== sp && stack.sp !== current);
    if (frames.length > 0 && state.parked.push({ sp: current, frames }) > MAX_PARKED_STACKS)
      state.parked.shift();
  }

  private depthAt(sp: number, pc: number): number {
    const { frames } = this.state;
    let depth = frames.length;
    while (depth > 0 && sp > limitOf(frames[depth - 1]!) && !this.isIn(frames[depth - 1]!, pc))
      depth--;
    return depth;
  }

  /** A routine reaches from its entry to the next one's, or to its caller. */
  private isIn({ entry, site }: Frame, pc: number): boolean {
    if (pc < entry || pc >= entry + LONGEST_ROUTINE || (site >= entry && site < pc)) return false;
    for (let address = entry + 1; address <= pc; address++) {
      if (this.marks[address]! & MARK.entry) return false;
    }
    return true;
  }
}
