// Loads a PROGRAM argument, whatever kind of file it is.
import path from 'node:path';
import { detectFormat, hasAddresses, readImage, type ImageFormat } from '../image/formats.js';
import { ADDRESS_SPACE, type Image } from '../image/image.js';
import type { LineMap } from '../image/line-map.js';
import { readSymbolMap, type SymbolMap } from '../image/symbol-map.js';
import { InputError, SourceError } from '../text/diagnostic.js';
import type { FoundFile } from '../text/files.js';
import { hexAddress } from '../text/hex.js';
import { parseAddress } from './arguments.js';
import { assembleFiles } from './build.js';
import { findInput, readInput, withExtension } from './disk.js';
import { UsageError } from './exit.js';
import { requireNoErrors, showDiagnostics } from './messages.js';
import type { SourceOptions } from './source-options.js';

export interface Program {
  readonly image: Image;
  readonly symbols: ReadonlyMap<string, number>;
  readonly lines?: LineMap;
  /** For an image that names no start: what stands in for one. */
  readonly guessedStart?: string;
  /** Every file that was read. */
  readonly paths: readonly string[];
}

export interface ProgramOptions extends SourceOptions {
  readonly base?: string;
}

/** Another tool's file of that name is no reason not to run, so it only gets a warning. */
function symbolsBeside(image: string): (SymbolMap & { path: string }) | undefined {
  for (const extension of ['.map', '.sym']) {
    const file = findInput(withExtension(image, extension));
    if (!file) continue;
    try {
      return { ...readSymbolMap(file.path, file.content), path: file.path };
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      const hint = 'the symbols in this file are not used';
      showDiagnostics([{ ...error.diagnostic, severity: 'warning', hint }]);
    }
  }
  return undefined;
}

function loadImage(file: FoundFile, baseText?: string): Program {
  const map = symbolsBeside(file.path);
  const symbols = map?.symbols ?? new Map<string, number>();
  const base = baseText === undefined ? undefined : parseAddress('--base', baseText, symbols);
  const { image, diagnostics } = readImage(file.content, { name: file.path, base });
  requireNoErrors(diagnostics);
  const start = image.start ?? map?.start;
  const startSource = map?.start === undefined ? "the image's first byte" : `what ${map.path} says`;
  const guessedStart = image.start === undefined ? startSource : undefined;
  return {
    image: { ...image, start },
    symbols,
    guessedStart,
    paths: [file.path, ...(map ? [map.path] : [])],
  };
}

function formatOfFile(file: FoundFile): ImageFormat | undefined {
  const isNamedBinary = path.extname(file.path).toLowerCase() === '.bin';
  return detectFormat(file.content) ?? (isNamedBinary ? 'binary' : undefined);
}

function loadAnyKind(file: FoundFile, options: ProgramOptions): Program {
  const format = formatOfFile(file);
  if (hasAddresses(format)) {
    if (options.base === undefined) return loadImage(file);
    throw new UsageError(`--base is for raw binaries, and '${file.path}' holds its own addresses`);
  }
  if (Buffer.from(file.content.slice(0, 4)).toString() === '\x7fELF') {
    const hint = 'convert it with objcopy -O srec';
    throw new InputError(`'${file.path}' is an ELF file, which cannot be loaded`, hint);
  }
  if (options.base !== undefined) return loadImage(file, options.base);
  if (format === 'binary') {
    const hint = 'give the address of its first byte, as in --base E000';
    throw new InputError(`'${file.path}' is a raw binary, which needs --base`, hint);
  }
  const assembly = assembleFiles([file], options);
  requireNoErrors(assembly.diagnostics);
  return assembly;
}

function loadFile(name: string, file: FoundFile, options: ProgramOptions): Program {
  const program = loadAnyKind(file, options);
  if (program.image.blocks.length === 0) throw new InputError(`'${name}' holds no code or data`);
  return program;
}

/** A raw binary is taken to end at $FFFF. */
export function loadRom(name: string): Program {
  const file = readInput(name);
  if (file.content.length === 0) throw new InputError(`'${file.path}' is empty`);
  if (formatOfFile(file) !== 'binary') return loadFile(name, file, {});
  const base = ADDRESS_SPACE - file.content.length;
  if (base < 0) throw new InputError(`'${file.path}' is larger than 64 KB`);
  return loadFile(name, file, { base: hexAddress(base) });
}

export function loadProgram(name: string, options: ProgramOptions): Program {
  return loadFile(name, readInput(name), options);
}
