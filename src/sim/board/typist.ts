// Decides when the terminal types to one UART.
//
// Programs drop bytes that come at the wrong moment: a monitor reads and discards them while it
// prints. So, like a person, the terminal types only when the program is quiet and listening.
import type { ScheduledEvent } from '../clock.js';
import type { Core } from '../core.js';
import type { Observable } from '../scheduler.js';

/** One look at the status can be the first step of sending or of flushing the receiver. */
const POLLS_THAT_MEAN_LISTENING = 2;
/** Time for a program that polled on its way to printing to show that. */
const PAUSE_CYCLES = 256;
/** A program that is never quiet gets its input all the same, after 10 seconds at 2 MHz. */
const PATIENCE_CYCLES = 20_000_000;

/** A monitor that waits for a key looks at least this often. */
const PROMPT_POLL_CYCLES = 200;
/** A monitor that steps through a program looks again within this. */
const STEP_CYCLES = 1000;
/** Ctrl-A, Ctrl-W, Ctrl-X and Delete, which are meant for a monitor that is at work. */
const INTERRUPTING_KEYS = '\x01\x17\x18\x7f';

/** A UART, as the terminal sees it. */
export interface Uart {
  /** Its receiver is on and empty, and no byte is on its way there. */
  hasRoom(): boolean;
  isSending(): boolean;
  interruptsOnReceive(): boolean;
  /** The bytes that it is going to send and has not yet given to `print`. */
  held(): readonly number[];
  /** A byte's start bit begins. */
  receive(byte: number): void;
}

/** What a UART tells the terminal. */
export interface TerminalLink {
  print(byte: number): void;
  /** The program has read the status register. */
  notePoll(): void;
  noteDataAccess(): void;
  /** Call whenever `hasRoom` or `interruptsOnReceive` may have become true. */
  reconsider(): void;
}

export interface Buffers {
  input: string;
  output: string;
  eager: boolean;
  /** The index of the UART that took the last byte. */
  lastTypist: number;
}

/** What a typist needs of the terminal. */
export interface Desk {
  readonly buffers: Buffers;
  isMonitorInControl(): boolean;
  /** Differs from one call to the next while the monitor gets on with some work. */
  monitorProgress(): number;
  /** When the UART that took the last byte was last polled, unless it is this one. */
  rivalPoll(typist: Typist): number;
  noteTyped(typist: Typist): void;
}

export class Typist implements TerminalLink {
  readonly patience: ScheduledEvent;
  private readonly pause: ScheduledEvent;
  private readonly buffers: Buffers;
  private readonly state;

  constructor(
    private readonly core: Core,
    name: string,
    readonly uart: Uart,
    /** Whether the program would notice a byte. */
    readonly listener: Observable,
    private readonly desk: Desk,
  ) {
    this.buffers = desk.buffers;
    this.state = core.state(`${name}.typist`, {
      outOfPatience: false,
      polls: 0,
      lastPoll: 0,
      polledByMonitor: false,
      progress: 0,
    });
    this.pause = core.boardClock.event(`${name}.pause`, listener, () => this.afterPause());
    this.patience = core.boardClock.event(`${name}.patience`, listener, () => {
      this.state.outOfPatience = !this.monitorListens;
      this.reconsider();
    });
  }

  get lastPoll(): number {
    return this.state.lastPoll;
  }

  get monitorAwaitsKey(): boolean {
    const isPolling = this.seemsToListen && this.sinceLastPoll <= PROMPT_POLL_CYCLES;
    return this.monitorListens && isPolling && this.uart.hasRoom();
  }

  print(byte: number): void {
    this.buffers.output += String.fromCharCode(byte);
  }

  notePoll(): void {
    const { state } = this;
    state.polledByMonitor = this.desk.isMonitorInControl();
    if (state.polledByMonitor && this.isMonitorAtWork()) state.polls = 0;
    state.polls = Math.min(state.polls + 1, POLLS_THAT_MEAN_LISTENING);
    state.lastPoll = this.core.scheduler.now;
    this.reconsider();
  }

  noteDataAccess(): void {
    this.state.polls = 0;
    this.pause.cancel();
    this.reconsider();
  }

  reconsider(): void {
    if (!this.canType) return;
    if (this.isInAHurry) {
      this.type();
      return;
    }
    if (!this.patience.pending) this.patience.after(PATIENCE_CYCLES);
    if (this.seemsToListen && !this.pause.pending) this.pause.after(PAUSE_CYCLES);
  }

  private get canType(): boolean {
    if (this.buffers.input === '' || !this.uart.hasRoom()) return false;
    return (
      this.desk.rivalPoll(this) + PAUSE_CYCLES < this.lastPoll || this.uart.interruptsOnReceive()
    );
  }

  /** A long command polls too, but only to see whether it is to stop. */
  private isMonitorAtWork(): boolean {
    const { state } = this;
    const earlier = state.progress;
    state.progress = this.buffers.input === '' ? 0 : this.desk.monitorProgress();
    return state.progress !== earlier || this.sinceLastPoll > PROMPT_POLL_CYCLES;
  }

  private get monitorListens(): boolean {
    if (!this.state.polledByMonitor || this.uart.interruptsOnReceive()) return false;
    return this.desk.isMonitorInControl() || this.sinceLastPoll < STEP_CYCLES;
  }

  private get sinceLastPoll(): number {
    return this.core.scheduler.now - this.lastPoll;
  }

  /** A monitor always comes back to its prompt, and until then it drops ordinary keys. */
  private get isInAHurry(): boolean {
    const { eager, input } = this.buffers;
    if (this.monitorListens) return eager && INTERRUPTING_KEYS.includes(input.charAt(0));
    return eager || this.state.outOfPatience;
  }

  private get seemsToListen(): boolean {
    return this.state.polls >= POLLS_THAT_MEAN_LISTENING || this.uart.interruptsOnReceive();
  }

  private afterPause(): void {
    if (this.canType && this.seemsToListen && !this.uart.isSending()) this.type();
    else this.reconsider();
  }

  private type(): void {
    const { buffers } = this;
    const byte = buffers.input.charCodeAt(0);
    buffers.input = buffers.input.slice(1);
    if (buffers.input === '') this.state.outOfPatience = false;
    this.pause.cancel();
    this.desk.noteTyped(this);
    this.uart.receive(byte);
  }
}
