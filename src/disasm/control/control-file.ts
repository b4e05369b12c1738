// Our control file, which is YAML.
import { lookUpChip, CHIP_HINT } from '../../chips/chips.js';
import { decodeText } from '../../text/decode.js';
import { hexAddress } from '../../text/hex.js';
import { parseHex } from '../../text/quantities.js';
import { requireVersion, type Setting } from '../../text/settings.js';
import { quote } from '../../text/words.js';
import { readYaml } from '../../text/yaml-settings.js';
import {
  DATA_TYPES,
  INLINE_KINDS,
  objectionToName,
  type Bank,
  type Control,
  type DataRange,
  type Hints,
  type InlineRule,
} from './control.js';
import { isM6811disControl, parseM6811disControl } from './m6811dis.js';

export const CONTROL_VERSION = 1;
const LARGEST_DUMP = 0x2000000;

/** The control file that goes with an image without being named. */
export function controlNameOf(image: string): string {
  return `${image.replace(/\.[^./\\]*$/, '')}.control.yaml`;
}

function hexOf(setting: Setting, most = 0xffff, text = setting.text()): number {
  const value = parseHex(text) ?? Infinity;
  if (value > most)
    throw setting.error(`${quote(text)} is not a hexadecimal number up to ${hexAddress(most)}`);
  return value;
}

function byAddress<Value>(
  mapping: Setting,
  read: (setting: Setting, address: number) => Value,
): Map<number, Value> {
  const values = new Map<number, Value>();
  for (const key of mapping.keys()) {
    const [setting, address = Infinity] = [mapping.get(key), parseHex(key)];
    if (address > 0xffff) throw setting.error('expected a hexadecimal address', undefined, 'key');
    if (values.has(address)) throw setting.error('this address is here twice', undefined, 'key');
    values.set(address, read(setting, address));
  }
  return values;
}

function readNames(mapping: Setting): Map<number, string> {
  const taken = new Map<string, number>();
  return byAddress(mapping, (setting, address) => {
    const name = setting.text();
    const other = taken.get(name);
    const objection =
      other === undefined ? objectionToName(name) : `it is also the name of ${hexAddress(other)}`;
    if (objection) throw setting.error(`${quote(name)} will not do: ${objection}`);
    taken.set(name, address);
    return name;
  });
}

function readData(mapping: Setting): DataRange[] {
  return mapping.keys().map((key) => {
    const setting = mapping.get(key);
    const type = setting.choice(DATA_TYPES);
    const size = type === 'bytes' || type === 'text' ? 1 : 2;
    const [first = NaN, last = first + size - 1, more] = key
      .split('-')
      .map((part) => parseHex(part.trim()) ?? NaN);
    if (more !== undefined || !(first <= last && last <= 0xffff))
      throw setting.error('expected an address, or a range such as E000-E0FF', undefined, 'key');
    if ((last + 1 - first) % size !== 0)
      throw setting.error(`${type} need an even number of bytes`, undefined, 'key');
    return { first, last, type };
  });
}

function readInline(setting: Setting): InlineRule {
  return /^\d/.test(setting.text()) ? setting.integer(0, 0xff) : setting.choice(INLINE_KINDS);
}

function readHints(root: Setting): Hints {
  const addressesOf = (key: string): number[] =>
    root
      .get(key)
      .list()
      .flatMap((item) =>
        item
          .text()
          .trim()
          .split(/[\s,]+/)
          .map((word) => hexOf(item, 0xffff, word)),
      );
  return {
    entries: addressesOf('entries'),
    executed: addressesOf('executed'),
    names: readNames(root.get('names')),
    comments: byAddress(root.get('comments'), (setting) => setting.text()),
    data: readData(root.get('data')),
    inline: byAddress(root.get('inline'), readInline),
  };
}

function readBanks(mapping: Setting): Bank[] {
  return mapping.keys().map((name) => {
    const setting = mapping.get(name);
    if (!/^\w+$/.test(name))
      throw setting.error("a bank's name has letters, digits and _", undefined, 'key');
    const bank = {
      name,
      offset: hexOf(setting.get('offset'), LARGEST_DUMP),
      at: setting.get('at').range(),
      ...readHints(setting),
    };
    setting.refuseOtherKeys();
    return bank;
  });
}

function readChip(setting: Setting): string | undefined {
  if (!setting.given) return undefined;
  const chip = lookUpChip(setting.text());
  if (!chip) throw setting.error(`there is no chip ${quote(setting.text())}`, CHIP_HINT);
  return chip.name;
}

/** Ours or m6811dis's, by its content. Throws an `InputError`. */
export function parseControl(
  content: string | Uint8Array,
  { path = 'control.yaml' } = {},
): Control {
  const text = decodeText(content);
  if (isM6811disControl(text)) return parseM6811disControl(path, text);
  const root = readYaml(path, text, { refusesSecondDocument: true });
  requireVersion(root, CONTROL_VERSION, 'control file');
  const [base, registers] = [root.get('base'), root.get('registers')].map((setting) =>
    setting.given ? hexOf(setting) : undefined,
  );
  const linear = root.get('linear').flag(false) || undefined;
  const control = {
    chip: readChip(root.get('chip')),
    base,
    registers,
    linear,
    ...readHints(root),
    banks: readBanks(root.get('banks')),
  };
  root.refuseOtherKeys();
  return control;
}
