import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { EditableText } from '../../src/text/editable.js';

const TEXT = '* Größe für Tür\n nop\n\n rts\n';

it.each([
  ['utf-8', '\n', false],
  ['utf-8', '\r\n', true],
  ['utf-16le', '\r\n', true],
  ['utf-16be', '\n', false],
  ['windows-1252', '\r\n', false],
  ['cp437', '\r', false],
])('keeps %s with %j', (encoding, end, addBOM) => {
  const saved = (text: string) => iconv.encode(text.replaceAll('\n', end), encoding, { addBOM });
  const file = new EditableText(saved(TEXT));
  const edited = TEXT.replace(' nop', ' clra ; Bär\n nop');
  expect([file.text, file.encoding]).toEqual([TEXT, encoding]);
  expect(Buffer.from(file.encode(edited))).toEqual(saved(edited));
});

it('keeps mixed line ends, stray bytes and what follows a Ctrl-Z', () => {
  const bytes = (middle: string) =>
    Buffer.from(`\xc3\xa9\xc3\xa9 \xff\n${middle}\r\nc\r\nd\x1a\xfejunk`, 'latin1');
  const file = new EditableText(bytes('b'));
  expect(Buffer.from(file.encode(file.text.replace('b', 'B')))).toEqual(bytes('B'));
});

it('names a character that the encoding lacks, and can change to UTF-8', () => {
  const file = new EditableText(iconv.encode(TEXT, 'cp437'));
  expect(() => file.encode(`${TEXT}€`)).toThrow("line 5 has '€', which cp437 cannot hold");
  expect(Buffer.from(file.encode(`${TEXT}€`, 'utf-8')).toString()).toBe(`${TEXT}€`);
});

it('gives any bytes back unedited, and any edit back when it is read again', () => {
  const text = (...parts: string[]) =>
    fc.array(fc.constantFrom(...parts)).map((all) => all.join(''));
  const property = fc.property(
    text('a', 'b', '\n', '\r', '\xe9', '\x1a'),
    text('a', 'b', '\n'),
    (raw, edited) => {
      const bytes = Buffer.from(raw, 'latin1');
      const file = new EditableText(bytes);
      expect(Buffer.from(file.encode(file.text))).toEqual(bytes);
      expect(new EditableText(file.encode(edited)).text).toBe(edited);
    },
  );
  fc.assert(property, { numRuns: 500 });
});
