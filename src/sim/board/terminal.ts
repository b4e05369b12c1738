// The far end of the serial lines. It collects what the board sends, and types what it is given.
import { bytesToText } from '../../text/code-pages.js';
import { InputError } from '../../text/diagnostic.js';
import type { Core } from '../core.js';
import type { Observable } from '../scheduler.js';
import { Typist, type Buffers, type Desk, type TerminalLink, type Uart } from './typist.js';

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
  /** The board's monitor waits for a key, though interrupt handlers may be running. */
  readonly monitorAwaitsKey: boolean;
}

/**
 * With several UARTs, their output is merged. Input goes to the first that is ready, and keeps going
 * there while the program polls it.
 */
export class Terminal implements SerialPort, Desk {
  isMonitorInControl = (): boolean => false;
  monitorProgress = (): number => 0;
  readonly buffers: Buffers;
  private readonly typists: Typist[] = [];

  constructor(private readonly core: Core) {
    this.buffers = core.state('terminal', { input: '', output: '', eager: false, lastTypist: -1 });
  }

  attach(name: string, uart: Uart, listener: Observable): TerminalLink {
    const typist = new Typist(this.core, name, uart, listener, this);
    this.typists.push(typist);
    return typist;
  }

  rivalPoll(typist: Typist): number {
    const last = this.typists[this.buffers.lastTypist];
    return last && last !== typist ? last.lastPoll : -Infinity;
  }

  noteTyped(typist: Typist): void {
    this.buffers.lastTypist = this.typists.indexOf(typist);
    for (const { patience } of this.typists) patience.cancel();
  }

  /** Lets `talk` have the line to itself. What the board answers is dropped. */
  privately(talk: () => void): void {
    const { input, output, eager } = this.buffers;
    this.buffers.input = '';
    talk();
    Object.assign(this.buffers, { input: '', output });
    this.send(input, { eager });
  }

  get monitorAwaitsKey(): boolean {
    return this.typists.some(({ monitorAwaitsKey }) => monitorAwaitsKey) && this.isQuiet;
  }

  get isQuiet(): boolean {
    return !this.typists.some(({ uart }) => uart.isSending());
  }

  get held(): string {
    return String.fromCharCode(...this.typists.flatMap(({ uart }) => uart.held()));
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
