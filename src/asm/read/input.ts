// The stream of statements from the files given and the files that they include.
import { builtInInclude } from '../../chips/include-file.js';
import { decodeText, looksBinary, type Encoding } from '../../text/decode.js';
import { InputError, SourceError } from '../../text/diagnostic.js';
import {
  MAX_FILE_BYTES,
  findFiles,
  folderOf,
  normalisePath,
  type FileAccess,
  type FoundFile,
} from '../../text/files.js';
import {
  END_OF_FILE,
  placeOf,
  splitLines,
  textOf,
  wholeLine,
  type Span,
} from '../../text/source.js';
import { alternatives, didYouMean, grouped, quote } from '../../text/words.js';
import { FatalError, LIMITS } from '../limits.js';
import type { Log } from '../log.js';
import type { Language } from '../parse/scanner.js';
import type { Statement } from '../syntax.js';
import { StatementReader } from './statement-reader.js';

export interface InputOptions {
  /** Where INCLUDE looks for files. Without it, none is found. */
  readonly files?: FileAccess;
  /** Searched after the including file's own folder. */
  readonly includePaths?: readonly string[];
  /** For files without a byte-order mark. Guessed if left out. */
  readonly encoding?: Encoding;
}

/** Only `source` is the user's own text, with a place in the listing. */
export type Origin = 'source' | 'defines' | 'built-in';

interface OpenFile {
  readonly origin: Origin;
  readonly path: string;
  readonly statements: StatementReader;
  readonly includedAt: Span | undefined;
}

function startOf(file: string): Span {
  return wholeLine({ file, number: 1, text: '' });
}

export class Input {
  /** Every file that was read, in order. */
  readonly paths = new Set<string>();
  private readonly stack: OpenFile[] = [];
  private readonly used = { lines: 0, characters: 0, includes: 0 };

  constructor(
    private readonly language: Language,
    private readonly options: InputOptions,
    private readonly log: Log,
  ) {}

  /** Of the latest statement. */
  get origin(): Origin | undefined {
    return this.stack.at(-1)?.origin;
  }

  /** Undefined once the file that was opened last, with all that it includes, has ended. */
  next(): Statement | undefined {
    for (let file = this.stack.at(-1); file; file = this.stack.at(-1)) {
      const statement = file.statements.next();
      if (statement) return statement;
      this.stack.pop();
    }
    return undefined;
  }

  open({ path, content }: FoundFile, origin: Origin, includedAt?: Span): void {
    const blame = includedAt ?? startOf(path);
    if (content.length > MAX_FILE_BYTES) {
      throw new FatalError(blame, `${quote(path)} is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
    }
    const text = decodeText(content, this.options.encoding);
    if (typeof content !== 'string' && looksBinary(text)) {
      throw new FatalError(blame, `${quote(path)} is not a text file`, 'save it as plain text');
    }
    this.spend('characters', text.length, blame);
    const lines = splitLines(path, text, LIMITS.lines + 1);
    this.spend('lines', lines.length, blame);

    const ignored = text.includes(END_OF_FILE) ? text.slice(text.indexOf(END_OF_FILE)) : '';
    if (/\w/.test(ignored)) {
      const last = lines.at(-1);
      const message = 'a Ctrl-Z ends the file after this line; the text after it is ignored';
      this.log.warn(last ? wholeLine(last) : blame, message);
    }
    if (origin === 'source') this.paths.add(path);
    this.stack.push({
      origin,
      path,
      statements: new StatementReader(lines, this.language),
      includedAt,
    });
  }

  include(name: string, span: Span): void {
    this.spend('includes', 1, span);
    const file = this.find(name, span);
    if (!file) {
      this.open(builtInInclude(name) ?? this.failToFind(name, span), 'built-in', span);
      return;
    }
    // A file may well include itself once more behind an IFNDEF, so only a third time is a circle.
    const path = normalisePath(file.path);
    const isCircle = this.stack.filter((open) => normalisePath(open.path) === path).length > 1;
    if (isCircle || this.stack.length > LIMITS.includeDepth) {
      const places = this.stack.flatMap(({ includedAt }) => includedAt ?? []).map(placeOf);
      const message = isCircle
        ? `${quote(file.path)} includes itself`
        : `includes are nested more than ${LIMITS.includeDepth} deep`;
      throw new FatalError(span, message, `by way of ${[...new Set(places)].join(', ')}`);
    }
    this.open(file, 'source', span);
  }

  private spend(what: keyof typeof this.used, amount: number, blame: Span): void {
    this.used[what] += amount;
    if (this.used[what] <= LIMITS[what]) return;
    throw new FatalError(blame, `the program has more than ${grouped(LIMITS[what])} ${what}`);
  }

  private find(name: string, span: Span): FoundFile | undefined {
    const { files, includePaths = [] } = this.options;
    const own = folderOf(span.line.file);
    // The old tools looked in the current folder, which was usually that of the main file.
    const folders = new Set([own, ...includePaths, folderOf(this.stack[0]?.path ?? ''), '']);
    for (const folder of files ? folders : []) {
      const [found, ...others] = this.lookIn(files!, folder, name, span);
      if (found && others.length === 0) return found;
      if (!found) continue;
      const choices = alternatives([found, ...others].map(({ path }) => quote(path)));
      throw new SourceError(span, `${quote(name)} could mean ${choices}`, 'spell its case exactly');
    }
    return undefined;
  }

  private failToFind(name: string, span: Span): never {
    const { text, file } = span.line;
    const mayHaveBlanks = textOf(span) === name && /^\s+[^\s;*][^;]*\./.test(text.slice(span.end));
    const hint = mayHaveBlanks
      ? 'a name with blanks needs quotes'
      : didYouMean(name, this.options.files?.list(folderOf(file)) ?? []);
    throw new SourceError(span, `cannot find ${quote(name)}`, hint ?? 'name its folder with -I');
  }

  private lookIn(files: FileAccess, folder: string, name: string, span: Span): FoundFile[] {
    try {
      return findFiles(files, folder, name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new SourceError(span, error.message, error.hint);
    }
  }
}
