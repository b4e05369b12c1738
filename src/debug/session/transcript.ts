// What the board has sent to the terminal, which gets shorter when time goes back.
export const TRANSCRIPT_LENGTH = 1 << 17;

export class Transcript {
  /** How many characters have been sent up to the present. */
  length = 0;
  /** The latest that are known, which can reach past the present. */
  private known = '';
  private dropped = 0;

  /** As much of the end as is kept. */
  get text(): string {
    return this.known.slice(0, Math.max(this.length - this.dropped, 0));
  }

  add(text: string): void {
    const repeated = this.dropped + this.known.length - this.length;
    this.known += text.slice(repeated);
    this.length += text.length;
    if (this.known.length <= 2 * TRANSCRIPT_LENGTH) return;
    this.dropped += this.known.length - TRANSCRIPT_LENGTH;
    this.known = this.known.slice(-TRANSCRIPT_LENGTH);
  }

  forgetFuture(): void {
    this.known = this.text;
    this.dropped = this.length - this.known.length;
  }
}
