// `hc11 disasm` and `hc11 sdis`
import path from 'node:path';
import { findChip } from '../../chips/chips.js';
import { disassembleBanks } from '../../disasm/banks.js';
import { mergeControls, type Control } from '../../disasm/control/control.js';
import { controlNameOf, parseControl } from '../../disasm/control/control-file.js';
import { disassemble, type DisassembleOptions } from '../../disasm/disassemble.js';
import { vectorsOf } from '../../disasm/vectors.js';
import { convertImage, flattened, mergeImages } from '../../image/convert.js';
import { ERASED } from '../../image/formats.js';
import { rangesOf, type Image } from '../../image/image.js';
import type { FoundFile } from '../../text/files.js';
import { hex } from '../../text/hex.js';
import { parseAddress, showsUsage } from '../arguments.js';
import { ask } from '../asking.js';
import { findInput, readInput, withExtension } from '../disk.js';
import { UsageError } from '../exit.js';
import { bytesOf, loadWideImage, sayGuessedBase } from '../image-files.js';
import { say } from '../messages.js';
import { writeOutputs } from '../outputs.js';
import { isRaw, loadProgram, type Program } from '../program.js';

const SDIS_USAGE = 'sdis FILE [ADDRESS...]';

export interface DisasmOptions {
  readonly output?: string;
  readonly entry?: readonly string[];
  readonly base?: string;
  readonly chip?: string;
  readonly control?: readonly string[];
  readonly linear?: boolean;
}

type Subject = Program & { readonly entries?: readonly number[] };

function controlFilesOf(
  program: string | undefined,
  names: readonly string[] | undefined,
): FoundFile[] {
  if (names) return names.map((name) => readInput(name));
  const beside = program === undefined ? undefined : findInput(controlNameOf(program));
  if (beside) say(`Using ${beside.path}.`);
  return beside ? [beside] : [];
}

/** The files that it names are beside it. */
function readControl({ path: name, content }: FoundFile): Control {
  const control = parseControl(content, { path: name });
  const loads = control.loads?.map((load) => ({
    ...load,
    path: path.resolve(path.dirname(name), load.path),
  }));
  return { ...control, loads };
}

function loadSubject(name: string, given: string | undefined, { base }: Control): Subject {
  const file = readInput(name);
  if (given !== undefined || !isRaw(file, base !== undefined))
    return loadProgram(name, { base: given });
  const guess = base === undefined ? sayGuessedBase(file) : { base, entries: [] };
  return { ...loadProgram(name, { base: `$${hex(guess.base)}` }), entries: guess.entries };
}

function loadNamedByControl({ loads = [] }: Control): Subject {
  if (loads.length === 0) throw new UsageError("missing required argument 'program'");
  const parts = loads.map(({ path: name, offset }) => {
    const file = readInput(name);
    const { image } = loadWideImage(file, isRaw(file, true) ? 0 : undefined);
    return { name, image: convertImage(image, { offset }) };
  });
  return { image: mergeImages(parts), symbols: new Map(), paths: parts.map(({ name }) => name) };
}

function parseEntries(
  option: string,
  texts: readonly string[],
  symbols?: Program['symbols'],
): number[] {
  return texts
    .flatMap((text) => text.split(','))
    .map((text) => parseAddress(option, text, symbols));
}

function headingOf(paths: readonly string[]): string {
  return `Disassembled from ${path.basename(paths[0]!)}. It assembles to the same bytes.`;
}

/** In a file with addresses, a bank's offset is an address. */
function dumpOf(image: Image): Uint8Array {
  return flattened(image, ERASED, { first: 0, last: rangesOf(image).at(-1)?.last ?? -1 }).bytes;
}

async function writeBanks(
  name: string,
  output: string | undefined,
  options: DisassembleOptions,
  inputs: readonly string[],
): Promise<void> {
  if (output === undefined || output === '-')
    throw new UsageError(
      'each bank becomes a file, so -o is needed',
      '-o rom.asm writes rom.BANK.asm',
    );
  const file = readInput(name);
  const dump = isRaw(file, true) ? bytesOf(file) : dumpOf(loadWideImage(file).image);
  const outputs = [...disassembleBanks(dump, { ...options, heading: headingOf([name]) })].map(
    ([bank, { source }]) => ({
      path: withExtension(output, `.${bank}${path.extname(output)}`),
      content: source,
    }),
  );
  await writeOutputs(outputs, [file.path, ...inputs]);
  say(`Wrote ${outputs.map((each) => each.path).join(', ')}.`);
}

export async function disasm(name: string | undefined, options: DisasmOptions): Promise<void> {
  const { output, entry = [], linear } = options;
  const chip = options.chip === undefined ? undefined : findChip(options.chip).name;
  const controlFiles = controlFilesOf(name, options.control);
  const controlPaths = controlFiles.map((file) => file.path);
  const control = mergeControls(...controlFiles.map(readControl));
  if (name !== undefined && control.banks?.length) {
    await writeBanks(
      name,
      output,
      { control, chip, linear, entries: parseEntries('--entry', entry) },
      controlPaths,
    );
    return;
  }
  const subject =
    name === undefined ? loadNamedByControl(control) : loadSubject(name, options.base, control);
  const { image, symbols, paths } = subject;
  const names = new Map([
    ...symbols,
    ...[...(control.names ?? [])].map(([address, text]) => [text, address] as const),
  ]);
  const entries = [...parseEntries('--entry', entry, names), ...(subject.entries ?? [])];
  const { source, warnings } = disassemble(image, {
    control,
    chip,
    linear,
    entries,
    symbols,
    heading: headingOf(paths),
  });
  say(...warnings.map((warning) => `hc11: warning: ${warning}`));
  await writeOutputs([{ path: output ?? '-', content: source }], [...paths, ...controlPaths]);
}

async function askForEntries(): Promise<string[]> {
  const answer = await ask('The file names no start. Where does code begin?');
  return answer?.split(/[\s,]+/).filter(Boolean) ?? [];
}

export async function sdis(words: readonly string[]): Promise<void> {
  if (showsUsage(words, SDIS_USAGE)) return;
  const [name, ...addresses] = words;
  if (name === undefined) throw new UsageError('no file is named', SDIS_USAGE);
  const control = mergeControls(...controlFilesOf(name, undefined).map(readControl));
  const { image, symbols, paths, entries: found = [] } = loadSubject(name, undefined, control);
  const hasStart =
    image.start !== undefined ||
    vectorsOf(image).length > 0 ||
    addresses.length > 0 ||
    control.entries!.length > 0;
  const texts = hasStart || !process.stdin.isTTY ? addresses : await askForEntries();
  const entries = [...parseEntries('address', texts, symbols), ...found];
  const { source, warnings } = disassemble(image, {
    control,
    entries,
    symbols,
    dialect: 'sasm',
    heading: headingOf(paths),
  });
  say(...warnings.map((warning) => `hc11: warning: ${warning}`));
  process.stdout.write(source);
}
