// What #define means: reading a macro, and expanding those in a line.
import { InputError } from '../text/diagnostic.js';
import { counted, grouped, quote } from '../text/words.js';
import { isSpace, spell, tokenise, trimmed, type Token } from './tokens.js';

const MOST_STEPS = 100_000;
const MOST_DEPTH = 100;

export interface Macro {
  /** Undefined if it takes no parentheses. */
  readonly parameters?: readonly string[];
  readonly body: readonly Token[];
}

/** `text` is what follows `#define`. Throws an `InputError`. */
export function parseDefinition(text: string): [name: string, macro: Macro] {
  const [name, ...rest] = trimmed(tokenise(text));
  if (name?.kind !== 'name') throw new InputError('a macro needs a name');
  if (rest[0]?.text !== '(') return [name.text, { body: trimmed(rest) }];
  const close = rest.findIndex((token) => token.text === ')');
  const list = spell(rest.slice(1, close)).trim();
  const parameters = list === '' ? [] : list.split(/\s*,\s*/);
  if (close < 0 || !parameters.every((each) => /^[\p{L}_$][\p{L}\d_$]*$/u.test(each)))
    throw new InputError(`the parameters of ${quote(name.text)} are not a list of names`);
  return [name.text, { parameters, body: trimmed(rest.slice(close + 1)) }];
}

function isWord(token: Token | undefined): boolean {
  return token?.kind === 'name' || token?.kind === 'number';
}

/** `ahead` holds the rest of the line backwards. Undefined, and nothing taken, unless `(` is next. */
function takeArguments(ahead: Token[], name: string): Token[][] | undefined {
  const open = ahead.findLastIndex((token) => !isSpace(token));
  if (ahead[open]?.text !== '(') return undefined;
  ahead.length = open;
  const list: Token[][] = [[]];
  let depth = 0;
  for (let token = ahead.pop(); token; token = ahead.pop()) {
    if (token.text === ')' && depth === 0) return list.map(trimmed);
    depth += Number(token.text === '(') - Number(token.text === ')');
    if (token.text === ',' && depth === 0) list.push([]);
    else list.at(-1)!.push(token);
  }
  throw new InputError(`the arguments of ${quote(name)} have no closing )`);
}

/** The expansion of one line. */
export class Expansion {
  private steps = 0;
  private depth = 0;

  constructor(private readonly macroOf: (name: string) => Macro | undefined) {}

  /** Throws an `InputError`. */
  expand(tokens: readonly Token[]): Token[] {
    if (++this.depth > MOST_DEPTH)
      throw new InputError(`macros are nested more than ${MOST_DEPTH} deep`);
    const ahead = tokens.toReversed();
    const done: Token[] = [];
    for (let token = ahead.pop(); token; token = ahead.pop()) {
      const replacement = this.replacementOf(token, ahead);
      if (replacement) for (const each of replacement.toReversed()) ahead.push(each);
      else done.push(token);
    }
    this.depth--;
    return done;
  }

  private replacementOf({ kind, text, hidden }: Token, ahead: Token[]): Token[] | undefined {
    const macro = kind === 'name' && !hidden?.has(text) ? this.macroOf(text) : undefined;
    if (!macro) return undefined;
    const { parameters = [], body } = macro;
    const given = macro.parameters ? takeArguments(ahead, text) : [];
    if (!given) return undefined;
    const count = parameters.length === 0 && given.flat().length === 0 ? 0 : given.length;
    if (count !== parameters.length) {
      const wanted = counted(parameters.length, 'argument');
      throw new InputError(`${quote(text)} takes ${wanted}, and has ${count}`);
    }
    const bound = new Map(parameters.map((name, index) => [name, given[index]!]));
    const tokens = this.substitute(body, bound, new Set([...(hidden ?? []), text]));
    this.steps += tokens.length + 1;
    if (this.steps > MOST_STEPS)
      throw new InputError(`this line's macros give more than ${grouped(MOST_STEPS)} tokens`);
    return tokens;
  }

  private substitute(
    body: readonly Token[],
    bound: ReadonlyMap<string, Token[]>,
    hidden: ReadonlySet<string>,
  ): Token[] {
    const hide = (token: Token): Token => ({
      ...token,
      hidden: token.hidden ? new Set([...token.hidden, ...hidden]) : hidden,
    });
    const nearest = (index: number, step: number): Token | undefined =>
      body[index + step]?.kind === 'blank' ? body[index + 2 * step] : body[index + step];
    // Between two words, # is the DECUS preprocessor's ##. Anywhere else it marks an immediate.
    const isOldPaste = (index: number): boolean =>
      body[index]?.text === '#' && isWord(body[index - 1]) && isWord(body[index + 1]);

    const result: Token[] = [];
    let isJoining = false;
    body.forEach((token, index) => {
      const touchesPaste = [-1, 1].some((step) => nearest(index, step)?.text === '##');
      if (token.kind === 'blank' && touchesPaste) return;
      if (token.text === '##' || isOldPaste(index)) {
        isJoining = true;
        return;
      }
      const argument = bound.get(token.text);
      const own = (argument ?? [this.withArgument(token, bound)]).map(hide);
      const isExpanded = argument ? !touchesPaste : isOldPaste(index - 1) || isOldPaste(index + 1);
      const tokens = isExpanded ? this.expand(argument ?? own).map(hide) : own;
      if (isJoining) {
        const joined = (result.pop()?.text ?? '') + (tokens.shift()?.text ?? '');
        result.push(...tokenise(joined).map(hide));
      }
      for (const each of tokens) result.push(each);
      isJoining = false;
    });
    return result;
  }

  /** A parameter that is all of a string is replaced there too. */
  private withArgument(token: Token, bound: ReadonlyMap<string, Token[]>): Token {
    const argument = token.kind === 'string' ? bound.get(token.text.slice(1, -1)) : undefined;
    if (!argument) return token;
    const mark = token.text.charAt(0);
    const text = spell(this.expand(argument)).replace(/^(["'])(.*)\1$/, '$2');
    return { kind: 'string', text: mark + text + mark };
  }
}
