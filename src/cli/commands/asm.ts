// `hc11 asm`
import fs from 'node:fs';
import type { Assembly } from '../../asm/assemble.js';
import { writeImage } from '../../image/formats.js';
import { rangesOf, sizeOf, type Image } from '../../image/image.js';
import { writeSymbolMap } from '../../image/symbol-map.js';
import { hexRange } from '../../text/hex.js';
import { counted } from '../../text/words.js';
import { formatOf } from '../arguments.js';
import { assembleFiles } from '../build.js';
import { readInput, withExtension } from '../disk.js';
import { requireNoErrors, say, showFailure } from '../messages.js';
import { writeOutputs, type Output } from '../outputs.js';
import type { SourceOptions } from '../source-options.js';

export interface AsmOptions extends SourceOptions {
  readonly output?: string;
  readonly listing?: string;
  readonly map?: string;
  readonly watch?: boolean;
}

const RANGES_SHOWN = 6;
const WATCH_INTERVAL_MS = 200;

function describe(image: Image): string {
  const ranges = rangesOf(image).map(({ first, last }) => hexRange(first, last));
  const shown = ranges.length > RANGES_SHOWN ? [...ranges.slice(0, RANGES_SHOWN), '...'] : ranges;
  return counted(sizeOf(image), 'byte') + (shown.length > 0 ? ` at ${shown.join(', ')}` : '');
}

async function write(assembly: Assembly, output: string, options: AsmOptions): Promise<void> {
  const { image, symbols, crlf, paths } = assembly;
  requireNoErrors(assembly.diagnostics);
  const outputs: Output[] = [
    { path: output, content: writeImage(image, formatOf('-o', output), { crlf }) },
  ];
  if (options.listing !== undefined) {
    outputs.push({ path: options.listing, content: assembly.listing() });
  }
  if (options.map !== undefined) {
    const start = image.start ?? image.firstInstruction;
    outputs.push({ path: options.map, content: writeSymbolMap({ symbols, start }) });
  }
  await writeOutputs(outputs, paths);
  if (image.blocks.length === 0) say('hc11: warning: the program holds no code or data');
  if (process.stderr.isTTY || options.watch) say(`${output}: ${describe(image)}`);
}

/** Polls by name, because editors save by replacing the file. */
async function watch(files: readonly string[], output: string, options: AsmOptions): Promise<void> {
  const watched = new Set<string>();
  const follow = (paths: readonly string[]): void => {
    for (const file of paths.filter((each) => !watched.has(each))) {
      watched.add(file);
      fs.watchFile(file, { interval: WATCH_INTERVAL_MS }, () => void rebuild());
    }
  };
  const rebuild = async (): Promise<void> => {
    try {
      const assembly = assembleFiles(
        files.map((name) => readInput(name)),
        options,
      );
      follow(assembly.paths);
      await write(assembly, output, options);
    } catch (error) {
      showFailure(error);
    }
  };
  follow(files);
  await rebuild();
  say('Watching for changes. Ctrl-C leaves.');
}

export async function asm(files: readonly string[], options: AsmOptions): Promise<void> {
  const output = options.output ?? withExtension(files[0]!, '.s19');
  // A wrong name is refused before any work is done.
  formatOf('-o', output);
  if (options.watch) await watch(files, output, options);
  else
    await write(
      assembleFiles(
        files.map((name) => readInput(name)),
        options,
      ),
      output,
      options,
    );
}
