// Describes a part of a file once, both for reading it and for its JSON schema.
import type { Setting } from '../../text/settings.js';

export interface Shape<Value> {
  readonly schema: object;
  readonly isRequired?: true;
  read(setting: Setting): Value;
}

type Fields = Readonly<Record<string, Shape<unknown>>>;

export type ValueOf<Part> = Part extends Shape<infer Value> ? Value : never;

type RecordOf<Parts extends Fields> = {
  readonly [Key in keyof Parts]: Parts[Key] extends { isRequired: true }
    ? ValueOf<Parts[Key]>
    : ValueOf<Parts[Key]> | undefined;
};

export interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
  readonly setting: Setting;
}

/** YAML editors take an unquoted value for a number or a truth value, where we take text. */
export function scalar<Value>(read: (setting: Setting) => Value): Shape<Value> {
  return { schema: { type: ['string', 'number', 'boolean'] }, read };
}

export function choice<Choice extends string>(choices: readonly Choice[]): Shape<Choice> {
  return { schema: { enum: choices }, read: (setting) => setting.choice(choices) };
}

export function described<Value>(description: string, shape: Shape<Value>): Shape<Value> {
  return { ...shape, schema: { description, ...shape.schema } };
}

export function required<Value>(shape: Shape<Value>): Shape<Value> & { isRequired: true } {
  return { ...shape, isRequired: true };
}

/** Goes on from what a shape has read, to check or convert it. */
export function refined<Value, Result>(
  shape: Shape<Value>,
  refine: (value: Value, setting: Setting) => Result,
): Shape<Result> {
  return { ...shape, read: (setting) => refine(shape.read(setting), setting) };
}

/** An empty one would check nothing, and is refused. */
export function arrayOf<Item>(item: Shape<Item>): Shape<Item[]> {
  return {
    schema: { type: 'array', items: item.schema, minItems: 1 },
    read(setting) {
      const items = setting.list();
      if (items.length === 0) throw setting.error('expected at least one item');
      return items.map((each) => item.read(each));
    },
  };
}

/** A single item counts as a list of one. */
export function listOf<Item>(item: Shape<Item>): Shape<Item[]> {
  const array = arrayOf(item);
  return { ...array, schema: { anyOf: [array.schema, item.schema] } };
}

export function dictionaryOf<Value>(value: Shape<Value>): Shape<Entry<Value>[]> {
  return {
    schema: { type: 'object', additionalProperties: value.schema },
    read: (parent) =>
      parent.keys().map((key) => {
        const setting = parent.get(key);
        return { key, value: value.read(setting), setting };
      }),
  };
}

export function record<Parts extends Fields>(fields: Parts): Shape<RecordOf<Parts>> {
  const entries = Object.entries(fields);
  const requiredKeys = entries.filter(([, { isRequired }]) => isRequired).map(([key]) => key);
  return {
    schema: {
      type: 'object',
      properties: Object.fromEntries(entries.map(([key, { schema }]) => [key, schema])),
      ...(requiredKeys.length > 0 && { required: requiredKeys }),
      additionalProperties: false,
    },
    read(parent) {
      const settings = entries.map(([key]) => parent.get(key));
      // First, as a misspelt key is the likeliest reason for a missing one.
      parent.refuseOtherKeys();
      const values = entries.map(([key, shape], index) => {
        const setting = settings[index]!;
        return [key, setting.given || shape.isRequired ? shape.read(setting) : undefined];
      });
      return Object.fromEntries(values) as RecordOf<Parts>;
    },
  };
}

/** A short form, or a long one with keys. */
export function shortOrLong<Short, Long>(
  short: Shape<Short>,
  long: Shape<Long>,
): Shape<Short | Long> {
  return {
    schema: { anyOf: [short.schema, long.schema] },
    read: (setting) => (setting.hasKeys ? long : short).read(setting),
  };
}
