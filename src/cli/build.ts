// Assembling files on the disk.
import { assemble, type Assembly } from '../asm/assemble.js';
import { detectFormat, hasAddresses } from '../image/formats.js';
import { InputError } from '../text/diagnostic.js';
import type { FoundFile } from '../text/files.js';
import { quote } from '../text/words.js';
import { disk } from './disk.js';
import { UsageError } from './exit.js';
import type { SourceOptions } from './source-options.js';

function parseDefinition(text: string): [name: string, value: string] {
  const [, name, value = '1'] = /^([\p{L}_.?@][\p{L}\d_.$?@]*)(?:=(.+))?$/u.exec(text) ?? [];
  if (name === undefined) throw new UsageError(`-D: ${quote(text)} is not NAME or NAME=VALUE`);
  return [name, value];
}

export function assembleFiles(
  files: readonly FoundFile[],
  options: SourceOptions = {},
  access = disk,
): Assembly {
  for (const { path, content } of files) {
    if (hasAddresses(detectFormat(content))) {
      throw new InputError(`'${path}' is an assembled image, not source`);
    }
  }
  return assemble(files, {
    files: access,
    includePaths: options.include,
    defines: Object.fromEntries((options.define ?? []).map(parseDefinition)),
    encoding: options.encoding,
    charset: options.charset,
  });
}
