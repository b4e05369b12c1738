// `hc11 as11` and `as11`: the original's command line, with its listing on standard output.
import { outputOption } from '../../asm/parse/options.js';
import type { OutputOptions } from '../../asm/syntax.js';
import { writeImage } from '../../image/formats.js';
import { quote } from '../../text/words.js';
import { assembleFiles } from '../build.js';
import { findInput, isFile, readInput, withExtension } from '../disk.js';
import { UsageError } from '../exit.js';
import { requireNoErrors } from '../messages.js';
import { writeOutputs } from '../outputs.js';

const USAGE = 'as11 FILE... [-l] [c] [s] [cre] [crlf] [-p LINES] [-o FILE]';

interface Request {
  files: string[];
  options: OutputOptions;
  output?: string;
}

/** After the first word that begins with a dash, options need none. */
function parseWords(words: readonly string[]): Request {
  const request: Request = { files: [], options: {} };
  const rest = [...words];
  const valueOf = (option: string, form: RegExp): string => {
    const value = rest.shift() ?? '';
    if (!form.test(value)) throw new UsageError(`${option} needs a value`, USAGE);
    return value;
  };

  let inOptions = false;
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const dashed = word.startsWith('-');
    inOptions ||= dashed;
    const option = inOptions ? outputOption(word.replace(/^-/, '')) : undefined;
    if (option) {
      Object.assign(request.options, option);
    } else if (word === '-o') {
      request.output = valueOf(word, /./);
    } else if (word === '-p') {
      Object.assign(request.options, { pageLength: Number(valueOf(word, /^[1-9]\d*$/)) });
    } else if (!inOptions || (!dashed && (request.files.length === 0 || findInput(word)))) {
      request.files.push(word);
    } else if (word !== '-') {
      throw new UsageError(`unknown option ${quote(word)}`, USAGE);
    }
  }
  if (request.files.length === 0) throw new UsageError('no source file is named', USAGE);
  return request;
}

export async function as11(words: readonly string[]): Promise<void> {
  if (words.includes('--help') || words.includes('-h')) {
    process.stdout.write(`Usage: ${USAGE}\n`);
    return;
  }
  const { files, options, output = withExtension(files[0]!, '.s19') } = parseWords(words);
  const sources = files.map(
    (file) => (isFile(file) ? undefined : findInput(`${file}.asm`)) ?? readInput(file),
  );
  const assembly = assembleFiles(sources);

  // On a terminal the messages in AS11's form would only repeat the fuller ones.
  const hasListing = /^(\d{4,} |\f)/m;
  const listing = assembly.listing(options);
  if (!process.stdout.isTTY || hasListing.test(listing)) process.stdout.write(listing);
  requireNoErrors(assembly.diagnostics);

  // AS11 ignores the operand of END, so its last record never names a start.
  const image = { blocks: assembly.image.blocks };
  const content = writeImage(image, 's-records', { crlf: options.crlf ?? assembly.crlf });
  await writeOutputs([{ path: output, content }], assembly.paths);
}
