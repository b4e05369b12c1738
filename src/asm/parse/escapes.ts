// Strings with C's escapes.

export const ESCAPED_STRING = /"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*'/y;

const NAMED: Record<string, number | undefined> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
/** Two digits after the backslash are hexadecimal too, unless the first is one of the names. */
const PIECE = /\\([abfnrtv])|\\x([\dA-Fa-f]{1,2})|\\([\dA-Fa-f]{2})|\\(.)|([^\\]+)/gsu;

/** The text between the quotes, as bytes and runs of plain text. */
export function unescaped(text: string): (number | string)[] {
  return [...text.matchAll(PIECE)].map(([, name = '', marked, bare, itself, plain]) => {
    const digits = marked ?? bare;
    return digits ? parseInt(digits, 16) : (NAMED[name] ?? itself ?? plain!);
  });
}
