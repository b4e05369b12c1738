// A YAML file as settings that know their place in it.
import {
  LineCounter,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  type Document,
} from 'yaml';
import { decodeText } from './decode.js';
import { SourceError } from './diagnostic.js';
import { Setting, type KeyPath, type Locator } from './settings.js';
import { splitLines, type Span } from './source.js';

const MAX_LENGTH = 2 ** 20;

/** The range of the deepest node on the path that exists. */
function rangeAt(document: Document, path: KeyPath, part: 'key' | 'value'): readonly number[] {
  let value: unknown = document.contents;
  let key: unknown = value;
  for (const step of path) {
    const parent = isAlias(value) ? value.resolve(document) : value;
    const pair = isMap(parent)
      ? parent.items.find((item) => isScalar(item.key) && item.key.value === step)
      : undefined;
    const item: unknown = isSeq(parent) ? parent.items[Number(step)] : undefined;
    if (!pair && !item) return (isNode(key) && key.range) || [];
    [key, value] = pair ? [pair.key, pair.value] : [item, item];
  }
  const node = part === 'value' && isScalar(value) && value.value !== '' ? value : key;
  return (isNode(node) && node.range) || [];
}

/** Every value stays text, so that the address 8000 or 1E00 is not taken for a decimal number. */
function parseYaml(
  file: string,
  content: string | Uint8Array,
  { refusesSecondDocument = false } = {},
): [value: unknown, locate: Locator] {
  const lines = splitLines(file, decodeText(content));
  // Text copied from a web page is indented with no-break spaces.
  const text = lines.map((line) => line.text.replaceAll('\u00a0', ' ')).join('\n');
  const lineCounter = new LineCounter();
  const spanOf = ([start = 0, end = start]: readonly number[]): Span => {
    const { line: number, col } = lineCounter.linePos(start);
    const line = lines[number - 1] ?? { file, number: 1, text: '' };
    const from = Math.max(col - 1, 0);
    return { line, start: from, end: Math.min(from + end - start, line.text.length) };
  };
  if (text.length > MAX_LENGTH) throw new SourceError(spanOf([]), 'this file is larger than 1 MB');

  const options = {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    // Silence also passes over a second document.
    logLevel: refusesSecondDocument ? 'error' : 'silent',
  } as const;
  const document = parseDocument(text, options);
  const [error] = document.errors;
  if (error?.code === 'MULTIPLE_DOCS')
    throw new SourceError(
      spanOf(error.pos),
      'a second YAML document begins here',
      'remove the ---',
    );
  if (error) {
    const hint = error.code === 'BAD_SCALAR_START' ? 'put the value in quotes' : undefined;
    throw new SourceError(spanOf(error.pos), `this is not valid YAML: ${error.message}`, hint);
  }
  try {
    return [document.toJS(), (path, part) => spanOf(rangeAt(document, path, part))];
  } catch (failure) {
    // An alias that leads nowhere, or too many of them.
    throw new SourceError(spanOf([]), `this is not valid YAML: ${(failure as Error).message}`);
  }
}

export function readYaml(...file: Parameters<typeof parseYaml>): Setting {
  return new Setting(...parseYaml(...file));
}

/** As plain data, with nothing checked but its syntax. */
export function plainYaml(file: string, content: string | Uint8Array): unknown {
  return parseYaml(file, content)[0];
}
