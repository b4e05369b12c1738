// What a run has noticed that a real board would keep to itself.
const MAX_WARNINGS = 100;

export interface RunWarning {
  readonly message: string;
  /** The remedy, if the message does not give it. */
  readonly hint?: string;
  /** The name of the check that gave it. */
  readonly check?: string;
  /** Of the instruction that caused it. */
  readonly address: number;
  readonly cycle: number;
}

/** The checks that the simulated parts make themselves, as only they know. */
export type BuiltInCheck =
  'adc-off' | 'config' | 'device' | 'eeprom' | 'monitor' | 'ports' | 'unsent-byte' | 'wiring';

export class WarningLog {
  private muted: ReadonlySet<string | undefined> = new Set();

  constructor(private readonly state: { list: RunWarning[] }) {}

  get list(): readonly RunWarning[] {
    return this.state.list;
  }

  /** Each message is kept once. */
  add(warning: RunWarning): void {
    const { list } = this.state;
    if (list.length === MAX_WARNINGS || this.muted.has(warning.check)) return;
    if (!list.some(({ message }) => message === warning.message)) list.push(warning);
  }

  /** Also drops what those checks have said so far. */
  mute(checks: readonly string[]): void {
    this.muted = new Set(checks);
    this.state.list = this.list.filter(({ check }) => !this.muted.has(check));
  }

  /** Keeps none of the work's warnings. */
  ignoreDuring(work: () => void): void {
    const earlier = [...this.list];
    work();
    this.state.list = earlier;
  }
}
