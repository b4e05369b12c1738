// The lists of FCB, FDB and FCC.
import { SourceError } from '../../text/diagnostic.js';
import type { DataItem } from '../syntax.js';
import { findClosingDelimiter, isQuote, parseString } from './characters.js';
import { doubtComment, endOperand } from './comment.js';
import { parseValue } from './expression.js';
import { impliedZero } from './numbers.js';
import type { Scanner } from './scanner.js';

/** The quote that would close `'A,'B` opens its second character instead. */
const CHARACTER_LIST = /'.[-+*/%&|^,](?:[^']*[-+*/%&|^,])?\s*'.'?(?:$|[-+*/%&|^,;\s])/y;
const CHARACTER_AND_COMMENT = /'.(?:,\S*)?\s+[;*]/y;

/** AS11 would take the first digit or `$` of `FCC 13,10` as a delimiter. */
const NUMBER_LIST = /(?:\$[\da-f]+|\d+)(?:$|[,;]|\s+(?:$|[;*]))/iy;
const COUNTED_STRING = /\d+,\p{L}/uy;
const SPACED_NUMBERS = /\$[\da-f]+(?:\s+\$[\da-f]+)*(?=\s*(?:$|;))|\d+(?:\s+\d+)+(?=\s*(?:$|;))/iy;

/** In a list of bytes, tells `'Hi',0` and `'I am'` from `'A,'B` and `'A  the users' key`. */
function atString(scanner: Scanner): boolean {
  if (!isQuote(scanner.peek())) return false;
  const close = findClosingDelimiter(scanner);
  const length = close - scanner.position - 1;
  if (length === 1) return false;
  if (scanner.peek() === '"') return true;
  if (length < 1) return false;
  if (scanner.text.charAt(close + 1) !== ',' && !scanner.atFieldEnd(close + 1)) return false;
  if (scanner.sees(CHARACTER_LIST) || scanner.sees(CHARACTER_AND_COMMENT)) return false;

  if (scanner.sees(/'.\s/y) && scanner.sees(/\s+[^\s;*]/y, close + 1)) {
    const span = { line: scanner.line, start: scanner.position, end: close + 1 };
    const message = 'this is read as a string, where AS11 takes one character and a comment';
    scanner.doubt(span, message, 'begin the comment with ;');
  }
  return true;
}

function parseItem(scanner: Scanner, wide: boolean, delimiter?: string): DataItem {
  if (scanner.peek() === ',') return impliedZero(scanner);
  const isString = !wide && (scanner.peek() === delimiter || atString(scanner));
  return isString ? parseString(scanner) : parseValue(scanner, wide);
}

function takeComma(scanner: Scanner): boolean {
  if (scanner.take(',')) return true;
  if (!scanner.match(/\s+,/y)) return false;
  const message = 'the list goes on after this comma, where AS11 would end it at the blank';
  scanner.doubt(scanner.spanFrom(scanner.position - 1), message, 'remove the blank before it');
  return true;
}

function parseRest(
  scanner: Scanner,
  first: DataItem,
  wide: boolean,
  delimiter?: string,
): DataItem[] {
  const items = [first];
  while (takeComma(scanner)) {
    const comma = scanner.spanFrom(scanner.position - 1);
    scanner.skipBlanks();
    if (scanner.atLineEnd()) {
      scanner.doubt(comma, 'the empty item after this last comma adds a zero');
      return [...items, impliedZero(scanner)];
    }
    items.push(parseItem(scanner, wide, delimiter));
  }
  endOperand(scanner);
  return items;
}

export function parseList(scanner: Scanner, wide: boolean): DataItem[] {
  const start = scanner.position;
  const items = parseRest(scanner, parseItem(scanner, wide), wide);
  // `FCB %00111111 $3F` explains a value; `FCB $01 $02` has lost its comma.
  const prefix = /^(\$|\d)/.exec(scanner.text.slice(start, start + 1))?.[0];
  if (items.length === 1 && prefix && scanner.sees(prefix === '$' ? /\s+\$/y : /\s+\d/y)) {
    doubtComment(scanner, SPACED_NUMBERS, 'a blank ends the list', 'separate items with commas');
  }
  return items;
}

/** A string between any two equal characters, and whatever list follows it. */
export function parseText(scanner: Scanner): DataItem[] {
  const { line, position: start } = scanner;
  const delimiter = scanner.peek();
  const span = { line, start, end: start + 1 };
  if (scanner.sees(COUNTED_STRING)) {
    throw new SourceError(span, 'a string cannot begin with its length', 'put it between quotes');
  }
  if (scanner.sees(NUMBER_LIST)) return parseList(scanner, false);

  const first = parseString(scanner);
  if (/[\p{L}\d]/u.test(delimiter)) {
    const message = `'${delimiter}' is read as the string's delimiter, and is not part of it`;
    scanner.doubt(span, message, 'put the string between quotes');
  }
  // Only signs that cannot begin a value open further strings.
  return parseRest(scanner, first, false, /[/\\|^]/.test(delimiter) ? delimiter : undefined);
}
