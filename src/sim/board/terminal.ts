// The far end of the serial lines. It collects what the board sends, and types what it is given.
//
// Programs drop bytes that come at the wrong moment: a monitor reads and discards them while it
// prints. So, like a person, the terminal types only when the program is quiet and listening.
import { bytesToText } from '../../text/code-pages.js';
import { InputError } from '../../text/diagnostic.js';
import type { ScheduledEvent } from '../clock.js';
import type { Core } from '../core.js';
import type { Observable } from '../scheduler.js';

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
  /** What the program has handed to a transmitter that `receive` cannot return yet. */
  readonly held: string;
  /** How many bytes of input still wait. */
  readonly queued: number;
}

/** A UART, as the terminal sees it. */
export interface Uart {
  /** Its receiver is on and empty, and no byte is on its way there. */
  hasRoom(): boolean;
  isSending(): boolean;
  interruptsOnReceive(): boolean;
  /** The byte that waits to be sent. */
  held(): number | undefined;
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

interface Buffers {
  input: string;
  output: string;
  eager: boolean;
}

class Typist implements TerminalLink {
  readonly patience: ScheduledEvent;
  private readonly pause: ScheduledEvent;
  private readonly state;

  constructor(
    core: Core,
    name: string,
    readonly uart: Uart,
    /** Whether the program would notice a byte. */
    readonly listener: Observable,
    private readonly buffers: Buffers,
    private readonly onTyped: () => void,
  ) {
    this.state = core.state(`${name}.typist`, { outOfPatience: false, polls: 0 });
    this.pause = core.boardClock.event(`${name}.pause`, listener, () => this.afterPause());
    this.patience = core.boardClock.event(`${name}.patience`, listener, () => {
      this.state.outOfPatience = true;
      this.reconsider();
    });
  }

  print(byte: number): void {
    this.buffers.output += String.fromCharCode(byte);
  }

  notePoll(): void {
    this.state.polls = Math.min(this.state.polls + 1, POLLS_THAT_MEAN_LISTENING);
    this.reconsider();
  }

  noteDataAccess(): void {
    this.state.polls = 0;
    this.pause.cancel();
    this.reconsider();
  }

  reconsider(): void {
    if (!this.canType) return;
    if (this.buffers.eager || this.state.outOfPatience) {
      this.type();
      return;
    }
    if (!this.patience.pending) this.patience.after(PATIENCE_CYCLES);
    if (this.seemsToListen && !this.pause.pending) this.pause.after(PAUSE_CYCLES);
  }

  private get canType(): boolean {
    return this.buffers.input !== '' && this.uart.hasRoom();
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
    this.onTyped();
    this.uart.receive(byte);
  }
}

/** With several UARTs, their output is merged and each byte of input goes to the first that is ready. */
export class Terminal implements SerialPort {
  private readonly buffers: Buffers;
  private readonly typists: Typist[] = [];

  constructor(private readonly core: Core) {
    this.buffers = core.state('terminal', { input: '', output: '', eager: false });
  }

  attach(name: string, uart: Uart, listener: Observable): TerminalLink {
    const typist = new Typist(this.core, name, uart, listener, this.buffers, () => {
      for (const { patience } of this.typists) patience.cancel();
    });
    this.typists.push(typist);
    return typist;
  }

  get held(): string {
    return String.fromCharCode(...this.typists.flatMap(({ uart }) => uart.held() ?? []));
  }

  get queued(): number {
    return this.buffers.input.length;
  }

  send(data: string | Uint8Array, { eager = false } = {}): void {
    const text = typeof data === 'string' ? data : bytesToText(data);
    if (/[\u0100-\uffff]/.test(text)) {
      throw new InputError('serial input must have one byte per character; encode it first');
    }
    this.buffers.input += text;
    this.buffers.eager = eager;
    for (const typist of this.typists) typist.reconsider();
  }

  receive(): string {
    const { output } = this.buffers;
    this.buffers.output = '';
    return output;
  }

  /** Whether a byte typed now would reach a program that has been waiting since that cycle. */
  isAwaited(since: number): boolean {
    return this.typists.some(({ uart, listener }) => uart.hasRoom() && listener.isWatched(since));
  }
}
