export type StopReason = 'address' | 'swi' | 'monitor' | 'halt' | 'input' | 'fault' | 'max-cycles';

export interface Stop {
  readonly stop: StopReason;
  /** Why, in words. */
  readonly message: string;
  /** The instruction that it is about. For a fault that can be the last one rather than the next. */
  readonly address: number;
}
