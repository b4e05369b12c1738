// Cuts a line into the pieces that the preprocessor cares about. Joined, they are the line again.

export interface Token {
  readonly kind: 'name' | 'number' | 'string' | 'blank' | 'comment' | 'sign';
  readonly text: string;
  /** The macros that it came from, which must not be expanded in it again. */
  readonly hidden?: ReadonlySet<string>;
}

/**
 * An apostrophe in assembly may open a string, a character with no closing quote (`#'A`, `'A,'B`), or
 * nothing at all (`don't`).
 */
const APOSTROPHE = String.raw`(?<=#)'.'?|'.'|(?<![\w$])(?:'[^']*(?<![,#])'|'.)`;

/** `$` counts as a letter, so that `$FF` is safe from a macro called FF. */
const FORMS: [Token['kind'], RegExp][] = [
  ['blank', /\s+/y],
  ['name', /[\p{L}_$][\p{L}\d_$]*/uy],
  ['number', /\d\w*/y],
  ['string', new RegExp(`"[^"]*"|${APOSTROPHE}`, 'y')],
  ['comment', /\/\*.*?(?:\*\/|$)|;.*|\/\/.*/y],
  ['sign', /##|<<|>>|&&|\|\||[<>=!]=|\.\.\.|./suy],
];

function tokenAt(text: string, position: number): Token {
  const [kind, pattern] = FORMS.find(([, form]) => {
    form.lastIndex = position;
    return form.test(text);
  })!;
  return { kind, text: text.slice(position, pattern.lastIndex) };
}

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let position = 0; position < text.length; position += tokens.at(-1)!.text.length)
    tokens.push(tokenAt(text, position));
  return tokens;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join('');
}

export function isSpace({ kind }: Token): boolean {
  return kind === 'blank' || kind === 'comment';
}

export function trimmed(tokens: readonly Token[]): Token[] {
  const first = tokens.findIndex((token) => !isSpace(token));
  return first < 0 ? [] : tokens.slice(first, tokens.findLastIndex((token) => !isSpace(token)) + 1);
}
