// The C preprocessor. It gives a line for each line, and leaves an #include to its caller.
import { Conditionals } from '../text/conditionals.js';
import { InputError, SourceError } from '../text/diagnostic.js';
import { rewritten, trimmedLine, type SourceLine, type Span } from '../text/source.js';
import { quote } from '../text/words.js';
import { holds } from './condition.js';
import { logicalLines, type LogicalLine } from './lines.js';
import { Expansion, parseDefinition, type Macro } from './macros.js';
import { isSpace, spell, tokenise, trimmed, type Token } from './tokens.js';

export interface PreprocessorOptions {
  /** Macros to undefine, after those that are defined. */
  readonly undefine?: readonly string[];
  /** `standard` leaves out `decus`, and `none` leaves out `__FILE__`, `__LINE__` and `__DATE__` too. */
  readonly predefined?: 'all' | 'standard' | 'none';
  readonly keepsComments?: boolean;
  /** For `sizeof`: char, short, int, long, float and double. */
  readonly sizes?: readonly number[];
  readonly pointerSizes?: readonly number[];
}

export interface PreprocessorHost {
  error(span: Span, message: string, hint?: string): void;
  warn(span: Span, message: string, hint?: string): void;
  /** Whether the name means something to the assembler. */
  knows(name: string): boolean;
}

/** The assembler takes it for a string, but the preprocessor does not. */
const UNQUOTED_STRING = /(?<=\sfcc\s+)([/|\\^]).*?\1/i;

const SIZES = [1, 2, 2, 4, 4, 4];
const POINTER_SIZES = SIZES.map(() => 2);

/** What lasts for one file. */
interface Reading {
  readonly conditionals: Conditionals;
  /** As #line has set them. */
  lineShift: number;
  file?: string;
}

function constant(text: string): Macro {
  return { body: tokenise(text) };
}

/** As C's `ctime` writes it. */
function now(): string {
  const [weekday, month, day, year, time] = new Date().toString().split(' ');
  return `${weekday} ${month} ${day!.replace(/^0/, ' ')} ${time} ${year}`;
}

export class Preprocessor {
  private readonly macros = new Map<string, Macro | ((place: SourceLine) => Macro)>();

  constructor(
    private readonly options: PreprocessorOptions,
    defines: Readonly<Record<string, number | string>>,
    private readonly host: PreprocessorHost,
  ) {
    const { macros } = this;
    const { predefined = 'all', undefine = [] } = options;
    if (predefined === 'all') macros.set('decus', constant('1'));
    if (predefined !== 'none') {
      macros.set('__LINE__', ({ number }) => constant(String(number)));
      macros.set('__FILE__', ({ file }) => constant(`"${file}"`));
      macros.set('__DATE__', constant(`"${now()}"`));
    }
    for (const [name, value] of Object.entries(defines)) macros.set(name, constant(String(value)));
    for (const name of undefine) macros.delete(name);
  }

  /** Lazy, so that the caller can read an included file between two lines. */
  *read(lines: readonly SourceLine[]): Generator<SourceLine> {
    const reading: Reading = { conditionals: new Conditionals(), lineShift: 0 };
    try {
      for (const logical of logicalLines(
        lines,
        this.options.keepsComments ?? false,
        (span, message) => this.host.warn(span, message),
      )) {
        const [first, ...continued] = logical.written;
        yield rewritten(first, this.tryLine(logical, reading));
        yield* continued.map((line) => rewritten(line, ''));
      }
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.host.error(error.span, error.message);
    }
    for (const { span, message } of reading.conditionals.unwind()) this.host.error(span, message);
  }

  private tryLine({ written: [line], tokens }: LogicalLine, reading: Reading): string {
    const [mark, ...rest] = trimmed(tokens);
    try {
      if (mark?.text === '#') return this.obey(trimmed(rest), line, reading);
      if (!reading.conditionals.active) return '';
      const text = spell(this.expand(tokens, line, reading));
      const [before, after] = [line.text, text].map((each) => UNQUOTED_STRING.exec(each)?.[0]);
      if (before && after && before !== after)
        this.host.warn(
          trimmedLine(line),
          'a macro has changed this string',
          'put it between " and "',
        );
      return text;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.host.error(trimmedLine(line), error.message, error.hint);
      return '';
    }
  }

  /** Gives the text that stands for the directive. */
  private obey([word, ...tokens]: Token[], line: SourceLine, reading: Reading): string {
    const { conditionals } = reading;
    const name = word?.text.toLowerCase() ?? '';
    const span = trimmedLine(line);
    const operand = trimmed(tokens);
    const test = (): boolean => this.test(name, operand, line, reading);

    if (name === 'if' || name === 'ifdef' || name === 'ifndef') {
      let result: boolean | undefined;
      // Even a faulty condition opens an IF, so that its ENDIF is no second error.
      try {
        if (conditionals.active) result = test();
      } finally {
        conditionals.begin(span, result);
      }
    } else if (name === 'elif' || name === 'else') {
      conditionals.otherwise(span, name === 'elif' ? test : undefined);
    } else if (name === 'endif') {
      conditionals.end(span);
    } else if (conditionals.active && name === 'include') {
      const isLiteral = /^["<]/.test(operand[0]?.text ?? '');
      return `#include ${spell(isLiteral ? operand : this.expand(operand, line, reading))}`;
    } else if (conditionals.active) {
      this.perform(name, operand, line, reading);
    }
    return '';
  }

  private perform(name: string, operand: Token[], line: SourceLine, reading: Reading): void {
    const text = spell(operand);
    const span = trimmedLine(line);
    if (name === 'define') {
      this.define(text, span);
    } else if (name === 'undef') {
      if (!this.macros.delete(text)) this.host.warn(span, `${quote(text)} is not a macro`);
    } else if (name === 'line') {
      const expanded = spell(this.expand(operand, line, reading));
      const [, number, file = reading.file] = /^(\d+)(?:\s+"(.*)")?$/.exec(expanded) ?? [];
      if (!number) throw new InputError('#line takes a number, and maybe a quoted file name');
      Object.assign(reading, { lineShift: Number(number) - line.number - 1, file });
    } else if (name === 'error') {
      throw new InputError(`#error ${text}`);
    } else if (name !== 'pragma' && name !== '') {
      throw new InputError(`the preprocessor has no #${name}`);
    }
  }

  private define(text: string, span: Span): void {
    const [name, macro] = parseDefinition(text);
    const earlier = this.macros.get(name);
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(macro))
      this.host.warn(span, `${quote(name)} is defined anew, as something else`);
    this.macros.set(name, macro);
  }

  private test(directive: string, operand: Token[], line: SourceLine, reading: Reading): boolean {
    const onUnknown = (name: string): void => {
      if (!this.host.knows(name)) return;
      const message = `the preprocessor cannot see the symbol ${quote(name)}, and takes it for undefined`;
      this.host.warn(trimmedLine(line), message, 'write IF without the #, or #define it');
    };
    const isDefined = (token: Token | undefined): boolean => {
      if (token?.kind !== 'name') throw new InputError('expected the name of a macro');
      if (!this.macros.has(token.text)) onUnknown(token.text);
      return this.macros.has(token.text);
    };
    if (directive.endsWith('def')) return isDefined(operand[0]) === (directive === 'ifdef');

    const ahead = operand.filter((token) => !isSpace(token)).reverse();
    const tokens: Token[] = [];
    for (let token = ahead.pop(); token; token = ahead.pop()) {
      if (token.text === 'defined') {
        // A closing parenthesis follows in its turn.
        if (ahead.at(-1)?.text === '(') tokens.push(ahead.pop()!);
        token = { kind: 'number', text: isDefined(ahead.pop()) ? '1' : '0' };
      }
      tokens.push(token);
    }
    const { sizes = SIZES, pointerSizes = POINTER_SIZES } = this.options;
    return holds(this.expand(tokens, line, reading), { sizes, pointerSizes, onUnknown });
  }

  private expand(tokens: readonly Token[], line: SourceLine, reading: Reading): Token[] {
    const { file = line.file, lineShift } = reading;
    const macroOf = (name: string): Macro | undefined => {
      const macro = this.macros.get(name);
      if (typeof macro !== 'function') return macro;
      return macro({ ...line, file, number: line.number + lineShift });
    };
    return new Expansion(macroOf).expand(tokens);
  }
}
