// What the IDE and the server of its folder agree on.

export const PROJECT_LIMITS = { files: 1000, fileBytes: 4 * 2 ** 20, bytes: 32 * 2 ** 20 } as const;

export interface FolderListing {
  readonly name: string;
  /** The same for one folder on every start, and gives nothing about it away. */
  readonly id: string;
  /** A revision changes whenever the content does. */
  readonly files: readonly (readonly [path: string, revision: string])[];
  /** Files were left out for their size or number. */
  readonly isPartial: boolean;
}

/** Relative, with forward slashes. Hidden files and installed packages are no part of a project. */
export function isProjectPath(path: string): boolean {
  return path
    .split('/')
    .every((name) => name !== 'node_modules' && /^[^.\\:\p{Cc}][^\\:\p{Cc}]*$/u.test(name));
}
