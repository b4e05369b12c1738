// How the library reaches files without knowing whether they are on a disk or in a browser.

export const MAX_FILE_BYTES = 32 * 2 ** 20;

export interface FileAccess {
  /** Undefined if there is no such file. Throws an `InputError` if it cannot be read. */
  read(path: string): string | Uint8Array | undefined;
  /** The names in a folder, where `''` is the current one. Empty if there is no such folder. */
  list(folder: string): readonly string[];
}

export interface FoundFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** Forward slashes, and no `.` or `..` that can be worked out. */
export function normalisePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (/^[\\/]{1,2}/.exec(path)?.[0].replaceAll('\\', '/') ?? '') + parts.join('/');
}

/** With its final separator; `''` for a bare name. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function inFolder(folder: string, name: string): string {
  return folder === '' || /[\\/]$/.test(folder) ? folder + name : `${folder}/${name}`;
}

/** Files held in memory, by path. */
export function memoryFiles(files: Readonly<Record<string, string | Uint8Array>>): FileAccess {
  const byPath = new Map(Object.entries(files).map(([path, data]) => [normalisePath(path), data]));
  return {
    read: (path) => byPath.get(normalisePath(path)),
    list(folder) {
      const prefix = inFolder(normalisePath(folder), '');
      const inside = [...byPath.keys()].filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).split('/')[0]!))];
    },
  };
}

/** macOS stores accents as separate characters, so names are compared in one form. */
function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

function spellings(files: FileAccess, folder: string, name: string): string[] {
  const matches = files.list(folder).filter((entry) => foldName(entry) === foldName(name));
  return matches.length === 0 || matches.includes(name) ? [name] : matches;
}

/**
 * Looks a name up as DOS would: with either kind of slash, and in any case unless the exact
 * spelling exists. Several results mean that the name is ambiguous.
 */
export function findFiles(files: FileAccess, folder: string, name: string): FoundFile[] {
  const slashed = name.replaceAll('\\', '/');
  const root = /^([a-z]:)?\//i.exec(slashed)?.[0];
  const relative = slashed.slice(root?.length);
  const readAll = (paths: string[]): FoundFile[] =>
    paths.flatMap((path) => {
      const content = files.read(path);
      return content === undefined ? [] : [{ path, content }];
    });

  const exact = readAll([inFolder(root ?? folder, relative)]);
  if (exact.length > 0) return exact;
  let paths = [root ?? folder];
  for (const part of relative.split('/')) {
    paths = paths.flatMap((at) => spellings(files, at, part).map((entry) => inFolder(at, entry)));
  }
  return readAll(paths);
}
