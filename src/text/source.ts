// Lines of a file, and places within them.

export interface SourceLine {
  readonly file: string;
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
  /** For a line put together from several: each of them, and where its text begins in `text`. */
  readonly pieces?: readonly { readonly line: SourceLine; readonly offset: number }[];
}

/** The characters `start` up to `end` of a line. */
export interface Span {
  readonly line: SourceLine;
  readonly start: number;
  readonly end: number;
}

export function textOf({ line, start, end }: Span): string {
  return line.text.slice(start, end);
}

export function wholeLine(line: SourceLine): Span {
  return { line, start: 0, end: line.text.length };
}

/** A line without the blanks around it. */
export function trimmedLine(line: SourceLine): Span {
  const end = line.text.trimEnd().length;
  return { line, start: end - line.text.trim().length, end };
}

/** `file:line`, for messages that point to a second place. */
export function placeOf({ line }: Pick<Span, 'line'>): string {
  return `${line.file}:${line.number}`;
}

/** The part of a span that lies on one line of its file. */
export function physicalSpan(span: Span): Span {
  const piece = span.line.pieces?.findLast(({ offset }) => offset <= span.start);
  if (!piece) return span;
  const end = Math.min(span.end - piece.offset, piece.line.text.length);
  return { line: piece.line, start: span.start - piece.offset, end };
}

const BYTE_ORDER_MARK = '\ufeff';
export const END_OF_FILE = '\x1a';

/** Splits at LF, CRLF or CR, and stops at Ctrl-Z as DOS did. */
export function splitLines(file: string, text: string, maxLines?: number): SourceLine[] {
  const end = text.indexOf(END_OF_FILE);
  const content = end < 0 ? text : text.slice(0, end);
  // Joined files bring a mark into the middle, and paper-tape habits pad lines with NULs.
  const texts = content
    .replaceAll(BYTE_ORDER_MARK, '')
    .replaceAll('\0', '')
    .split(/\r\n?|\n/, maxLines);
  if (texts.at(-1) === '' && texts.length !== maxLines) texts.pop();
  return texts.map((line, index) => ({ file, number: index + 1, text: line }));
}
