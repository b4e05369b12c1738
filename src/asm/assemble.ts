// Source to image: read, parse and lay out each line; then encode; then report.
import type { Image } from '../image/image.js';
import type { LineMap, Placement } from '../image/line-map.js';
import { HC11 } from '../isa/hc11.js';
import { CODE_PAGES, type CodePage } from '../text/code-pages.js';
import { ENCODINGS } from '../text/decode.js';
import { requireChoice, type Diagnostic } from '../text/diagnostic.js';
import type { FoundFile } from '../text/files.js';
import { AS11 } from './dialects/as11.js';
import { Emitter } from './encode/emitter.js';
import { Encoder } from './encode/encode.js';
import { Definitions } from './layout/definitions.js';
import { Layout } from './layout/layout.js';
import type { Row } from './layout/rows.js';
import { SymbolTable, type Hindsight } from './layout/symbols.js';
import { FatalError } from './limits.js';
import { Log } from './log.js';
import { Input, type InputOptions } from './read/input.js';
import { reportDoubts } from './report/doubts.js';
import { formatListing } from './report/listing.js';
import { placementsOf } from './report/placements.js';
import type { ListingOptions, OutputOptions, Statement } from './syntax.js';

export interface SourceFile {
  /** Diagnostics show it, and INCLUDE looks in its folder. */
  readonly path: string;
  /** Bytes are decoded however they were saved. */
  readonly content: string | Uint8Array;
}

type Source = string | Uint8Array | ArrayBuffer | readonly SourceFile[];

export interface AssembleOptions extends InputOptions {
  /** The path of a source that is given as plain text or bytes. */
  readonly path?: string;
  /** Symbols to define first. A string is an expression. */
  readonly defines?: Readonly<Record<string, number | string>>;
  /** The code page for characters outside ASCII in strings. */
  readonly charset?: CodePage;
}

export interface Assembly {
  /** Empty if there is an error. */
  readonly image: Image;
  /** Values are cut to 16 bits. */
  readonly symbols: ReadonlyMap<string, number>;
  /** In the order of the source. */
  readonly diagnostics: readonly Diagnostic[];
  readonly lines: LineMap;
  /** In the order of the source. */
  readonly placements: readonly Placement[];
  /** Every file that was read. */
  readonly paths: readonly string[];
  /** Whether `OPT crlf` asks for CRLF line ends in the output. */
  readonly crlf: boolean;
  /** Has every part unless `options` is given. */
  listing(options?: ListingOptions): string;
}

/** What a language server needs besides, and what an assembly drops for speed. */
export interface Analysis {
  readonly assembly: Assembly;
  readonly lines: readonly { readonly row: Row; readonly statement: Statement }[];
  readonly symbols: SymbolTable;
  /** What the rows emit, even if there is an error. */
  readonly output: Uint8Array;
}

const FULL_LISTING = { source: true, cycles: true, symbols: true, crossReference: true };
const NO_IMAGE: Image = { blocks: [] };

/** One go at the whole program. */
class Attempt {
  private readonly log = new Log();
  private readonly symbols: SymbolTable;
  private readonly definitions: Definitions;
  private readonly input: Input;
  private readonly layout: Layout;
  private readonly emitter: Emitter;
  private readonly encoder: Encoder;
  private readonly lines: Analysis['lines'][number][] = [];
  private image = NO_IMAGE;

  constructor(
    private readonly options: AssembleOptions,
    hindsight: Hindsight,
    keepsStatements: boolean,
  ) {
    const { log } = this;
    const language = { dialect: AS11, instructions: HC11, charset: options.charset };
    this.symbols = new SymbolTable(hindsight);
    this.definitions = new Definitions(this.symbols, language.dialect, log);
    this.input = new Input(language, options, log);
    this.emitter = new Emitter(this.definitions, language.instructions, log);
    this.layout = new Layout(this.input, this.definitions, log, (row, statement) => {
      if (keepsStatements) this.lines.push({ row, statement });
      if (this.emitter.finishEarly(row, statement)) row.statement = undefined;
    });
    this.encoder = new Encoder(this.layout, this.definitions, this.emitter, log);
  }

  /** False if it has learnt something that calls for another attempt. */
  run(files: readonly FoundFile[]): boolean {
    try {
      this.layout.addFile(definitionsFile(this.options.defines), 'defines');
      for (const file of files) this.layout.addFile(file);
      if (!this.symbols.close()) return false;
      this.definitions.reportCircles();
      this.image = this.encoder.encode();
      reportDoubts(this.layout.rows, this.symbols, this.log);
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      this.log.fatal(error);
    }
    return true;
  }

  analysis(): Analysis {
    const { lines, symbols, emitter } = this;
    return { assembly: this.result(), lines, symbols, output: emitter.output };
  }

  result(): Assembly {
    const { rows } = this.layout;
    const messages = this.log.sorted();
    const symbols = [...this.symbols.all()].filter(
      ({ value, builtIn, uses }) => value !== undefined && (!builtIn || uses?.some(Boolean)),
    );
    const paths = [...this.input.paths];
    const { occupancy } = this.encoder;
    const { output } = this.emitter;
    let placements: Placement[] | undefined;
    let values: Map<string, number> | undefined;
    return {
      image: this.log.errorCount > 0 ? NO_IMAGE : this.image,
      get symbols() {
        return (values ??= new Map(symbols.map(({ name, value = 0 }) => [name, value & 0xffff])));
      },
      diagnostics: messages.map(({ diagnostic }) => diagnostic),
      lines: { lineAt: (address) => occupancy.lineAt(address) },
      get placements() {
        return (placements ??= placementsOf(rows, symbols));
      },
      paths,
      crlf: rows.some((row) => optionsOf(row)?.crlf),
      listing: (options = FULL_LISTING) =>
        formatListing({ rows, output, symbols, messages, fileCount: paths.length }, options),
    };
  }
}

function optionsOf({ active, statement }: Row): OutputOptions | undefined {
  const action = statement?.action;
  return active && action?.kind === 'options' ? action.options : undefined;
}

/** Defined symbols are EQU lines ahead of the program, so they are checked like any others. */
function definitionsFile(defines: AssembleOptions['defines'] = {}): FoundFile {
  const lines = Object.entries(defines).map(([name, value]) => `${name}: EQU (${value})\n`);
  return { path: '(defines)', content: lines.join('') };
}

function filesOf(source: Source, { path = 'source.asm' }: AssembleOptions): readonly SourceFile[] {
  if (source instanceof ArrayBuffer) return [{ path, content: new Uint8Array(source) }];
  return typeof source === 'string' || ArrayBuffer.isView(source)
    ? [{ path, content: source }]
    : source;
}

function lastAttempt(source: Source, options: AssembleOptions, keepsStatements: boolean): Attempt {
  requireChoice('encoding', options.encoding, ENCODINGS);
  requireChoice('charset', options.charset, CODE_PAGES);
  const files = filesOf(source, options);
  const hindsight = { notToGuess: new Set<string>(), overridden: new Set<string>() };
  for (;;) {
    const attempt = new Attempt(options, hindsight, keepsStatements);
    if (attempt.run(files)) return attempt;
  }
}

/** Assembles one source, or several files as one program. Never throws on bad source. */
export function assemble(source: Source, options: AssembleOptions = {}): Assembly {
  return lastAttempt(source, options, false).result();
}

export function analyse(source: Source, options: AssembleOptions): Analysis {
  return lastAttempt(source, options, true).analysis();
}
