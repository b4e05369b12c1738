// Holds what a real port has received until it is read.
import type { InputError } from '../text/diagnostic.js';

/** How long a terminal waits for the board before it looks at the keys again. */
export const TERMINAL_TURN_MS = 20;
/** A board that talks while nobody reads must not fill the memory. */
const MOST_HELD = 1 << 20;

export class Inbox {
  private bytes: number[] = [];
  private failure: InputError | undefined;
  private wake: () => void = () => undefined;

  add(chunk: Uint8Array): void {
    if (this.bytes.length < MOST_HELD) for (const byte of chunk) this.bytes.push(byte);
    this.wake();
  }

  fail(error: InputError): void {
    this.failure ??= error;
    this.wake();
  }

  async read(milliseconds: number): Promise<Uint8Array> {
    if (this.bytes.length === 0 && !this.failure) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, milliseconds);
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    if (this.bytes.length === 0 && this.failure) throw this.failure;
    return Uint8Array.from(this.bytes.splice(0));
  }
}
