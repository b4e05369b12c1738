import type { SourceLine } from '../text/source.js';

/** Which source line each byte came from. */
export interface LineMap {
  /** Undefined where the source put no byte. */
  lineAt(address: number): SourceLine | undefined;
}
