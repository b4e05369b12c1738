import { InputError } from '../text/diagnostic.js';

export const EXIT = { success: 0, failure: 1, usage: 2, maxCycles: 3, interrupted: 130 } as const;

/** The command line is wrong, rather than a file. */
export class UsageError extends InputError {}

/** Ends a command whose errors have been shown already. */
export class AlreadyReported extends Error {}
