// Builds the program that a file of SLink's commands describes, from its modules' sources.
import { assemble, type AssembleOptions } from '../asm/assemble.js';
import { isElf } from '../image/elf/container.js';
import { isLibrary } from '../link/archive.js';
import { faultAt, findNamed, readLinkCommands, type Word } from '../link/commands.js';
import { link, type LinkOptions, type Linked } from '../link/link.js';
import { shippedLibrary } from '../link/shipped-library.js';
import { hasErrors, type Diagnostic } from '../text/diagnostic.js';
import type { FileAccess, FoundFile } from '../text/files.js';
import { quote } from '../text/words.js';

const SOURCE_EXTENSIONS = ['.a', '.asm'];

export type LinkedProgram = Linked & {
  /** Every file that was read. */
  readonly paths: readonly string[];
};

/** A file that is neither an object nor a library is assembled first. */
export function linkFiles(
  given: readonly FoundFile[],
  options: LinkOptions,
  sourceOptions: AssembleOptions,
): LinkedProgram {
  const paths = [...given, ...(options.libraries ?? [])].map(({ path }) => path);
  const diagnostics: Diagnostic[] = [];
  const objects = given.flatMap((file) => {
    if (isElf(file.content) || isLibrary(file.content)) return file;
    const assembly = assemble([file], {
      ...sourceOptions,
      files: options.files,
      relocatable: true,
    });
    paths.push(...assembly.paths);
    diagnostics.push(...assembly.diagnostics);
    return hasErrors(assembly.diagnostics) ? [] : { path: file.path, content: assembly.object() };
  });
  const linked = hasErrors(diagnostics) ? link([]) : link(objects, options);
  return { ...linked, paths, diagnostics: [...diagnostics, ...linked.diagnostics] };
}

/** A file of the user's wins over the library that is built in. Throws an `InputError`. */
export function requireNamed(word: Word, files: FileAccess): FoundFile {
  const file = findNamed(word, files) ?? shippedLibrary(word.text);
  if (!file) throw faultAt(word, `cannot find ${quote(word.text)}`);
  return file;
}

/** An object's source is used in its stead, so that it is never out of date. Throws an `InputError`. */
export function buildLinkedProgram(
  file: FoundFile,
  files: FileAccess,
  options: AssembleOptions,
): LinkedProgram {
  const { objects, libraries, regions, paths } = readLinkCommands(file, files);
  const sourceOf = (word: Word): FoundFile =>
    SOURCE_EXTENSIONS.flatMap(
      (extension) =>
        findNamed({ ...word, text: word.text.replace(/\.o$/i, extension) }, files) ?? [],
    )[0] ?? requireNamed(word, files);
  const linked = linkFiles(
    objects.map(sourceOf),
    { regions, files, libraries: libraries.map((word) => requireNamed(word, files)) },
    options,
  );
  return { ...linked, paths: [...paths, ...linked.paths] };
}
