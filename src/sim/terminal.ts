// The far end of the serial line. It collects what the SCI sends, and types at the SCI's own rate.
//
// Programs drop bytes that come at the wrong moment: a monitor reads and discards them while it
// prints. So, like a person, the terminal types only when the program is quiet and listening.
import { BIT } from '../chips/registers.js';
import { bytesToText } from '../text/code-pages.js';
import { InputError } from '../text/diagnostic.js';
import type { Core } from './core.js';
import type { Sci } from './peripherals/sci/sci.js';
import type { ScheduledEvent } from './scheduler.js';

const { RE, RIE, RDRF } = BIT;

/** One look at the status can be the first step of sending or of flushing the receiver. */
const POLLS_THAT_MEAN_LISTENING = 2;
/** Time for a program that polled on its way to printing to show that. */
const PAUSE_CYCLES = 256;
/** A program that is never quiet gets its input all the same, after 10 seconds at 2 MHz. */
const PATIENCE_CYCLES = 20_000_000;

/** All text has one character per byte. */
export interface SerialPort {
  /**
   * Queues input. Each byte waits until the program is ready for it; with `eager`, only until it
   * has taken the one before, as suits keys that a person is pressing.
   */
  send(data: string | Uint8Array, options?: { eager?: boolean }): void;
  /** Returns, and forgets, what the program has sent since the last call. */
  receive(): string;
  /** What the program has handed to the transmitter that `receive` cannot return yet. */
  readonly held: string;
  /** How many bytes of input still wait. */
  readonly queued: number;
}

export class Terminal implements SerialPort {
  private readonly state;
  private readonly pause: ScheduledEvent;
  private readonly patience: ScheduledEvent;
  private readonly nextBit: ScheduledEvent;

  constructor(
    core: Core,
    private readonly sci: Sci,
  ) {
    this.state = core.state('terminal', {
      input: '',
      output: '',
      eager: false,
      outOfPatience: false,
      polls: 0,
      frame: 0,
    });
    const { scheduler } = core;
    const { registers, transmitter } = sci;
    this.nextBit = scheduler.event('terminal.bit', registers, () => this.sendBit());
    this.pause = scheduler.event('terminal.pause', registers, () => this.afterPause());
    this.patience = scheduler.event('terminal.patience', registers, () => {
      this.state.outOfPatience = true;
      this.consider();
    });

    transmitter.onByte = (byte) => (this.state.output += String.fromCharCode(byte));
    registers.SCCR2.onWrite(() => this.consider());
    registers.SCSR.onRead(() => this.notePoll());
    registers.SCDR.onRead(() => this.noteDataAccess());
    registers.SCDR.onWrite(() => this.noteDataAccess());
  }

  get held(): string {
    const { held } = this.sci.transmitter;
    return held === undefined ? '' : String.fromCharCode(held);
  }

  get queued(): number {
    return this.state.input.length;
  }

  send(data: string | Uint8Array, { eager = false } = {}): void {
    const text = typeof data === 'string' ? data : bytesToText(data);
    if (/[\u0100-\uffff]/.test(text)) {
      throw new InputError('serial input must have one byte per character; encode it first');
    }
    this.state.input += text;
    this.state.eager = eager;
    this.consider();
  }

  receive(): string {
    const { output } = this.state;
    this.state.output = '';
    return output;
  }

  /** Whether a byte typed now would reach a program that has been waiting since that cycle. */
  isAwaited(since: number): boolean {
    const { registers } = this.sci;
    const polled = Math.max(registers.SCSR.lastRead, registers.SCDR.lastRead) >= since;
    return this.hasRoom && (polled || registers.canInterruptOn(RIE));
  }

  private get hasRoom(): boolean {
    const { SCCR2, SCSR } = this.sci.registers;
    return SCCR2.has(RE) && !SCSR.has(RDRF);
  }

  private get canType(): boolean {
    return this.state.input !== '' && this.hasRoom && !this.nextBit.pending;
  }

  private get seemsToListen(): boolean {
    return this.state.polls >= POLLS_THAT_MEAN_LISTENING || this.sci.registers.SCCR2.has(RIE);
  }

  private notePoll(): void {
    this.state.polls = Math.min(this.state.polls + 1, POLLS_THAT_MEAN_LISTENING);
    this.consider();
  }

  private noteDataAccess(): void {
    this.state.polls = 0;
    this.pause.cancel();
    this.consider();
  }

  private consider(): void {
    if (!this.canType) return;
    const { eager, outOfPatience } = this.state;
    if (eager || outOfPatience) {
      this.beginFrame();
      return;
    }
    if (!this.patience.pending) this.patience.after(PATIENCE_CYCLES);
    if (this.seemsToListen && !this.pause.pending) this.pause.after(PAUSE_CYCLES);
  }

  private afterPause(): void {
    if (this.canType && this.seemsToListen && !this.sci.transmitter.busy) this.beginFrame();
    else this.consider();
  }

  private beginFrame(): void {
    const { state } = this;
    state.frame = this.sci.registers.frameOf(state.input.charCodeAt(0));
    state.input = state.input.slice(1);
    if (state.input === '') state.outOfPatience = false;
    this.pause.cancel();
    this.patience.cancel();
    this.sendBit();
  }

  private sendBit(): void {
    const { state, sci } = this;
    if (state.frame === 0) {
      this.consider();
      return;
    }
    sci.receiver.setLine(state.frame & 1);
    state.frame >>= 1;
    // The receiver finishes up to one sample after the stop bit, and only then shows it is full.
    const extra = state.frame === 0 ? sci.registers.sampleCycles : 0;
    this.nextBit.after(sci.registers.bitCycles + extra);
  }
}
