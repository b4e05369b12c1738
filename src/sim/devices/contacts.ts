// What a person operates. Each control is a pin of the device, which is 1 while pressed or closed.
import type { DeviceType, Pin } from './device.js';
import { readLogicLevel } from './pin-groups.js';

const MAX_LINES = 8;

function contact(type: 'button' | 'switch'): DeviceType {
  return {
    type,
    create(context, settings) {
      const pin = context.connect(settings.get('pin'));
      const closedHigh = readLogicLevel(settings.get('to'), 'low') === 1;
      const control = context.ownPin();
      pin.pull(!closedHigh);
      control.pull(type === 'switch' && settings.get('closed').flag(false));
      control.onChange(() => pin.touch(control.level ? closedHigh : null));
      return {};
    },
  };
}

export const button = contact('button');
export const toggleSwitch = contact('switch');

export const potentiometer: DeviceType = {
  type: 'potentiometer',
  create(context, settings) {
    const pin = context.connect(settings.get('pin'));
    const control = context.ownPin();
    control.pull(settings.get('position').volts(2.5));
    control.onChange(() => pin.touch(control.volts));
    return {};
  },
};

interface Key {
  readonly control: Pin;
  readonly lines: readonly [row: Pin, column: Pin];
}

/** The lines that pressed keys join to this one. There are no diodes, so three keys can fake a fourth. */
function joinedTo(line: Pin, keys: readonly Key[]): Set<Pin> {
  const joined = new Set([line]);
  for (const reached of joined) {
    for (const { control, lines } of keys) {
      if (control.level && lines.includes(reached)) for (const other of lines) joined.add(other);
    }
  }
  return joined;
}

export const keypad: DeviceType = {
  type: 'keypad',
  create(context, settings) {
    const rows = context.connectAll(settings.get('rows'), 1, MAX_LINES);
    const columns = context.connectAll(settings.get('columns'), 1, MAX_LINES);
    const layout = settings.get('keys');
    const usual = ['123A', '456B', '789C', '*0#D']
      .slice(0, rows.length)
      .map((row) => row.slice(0, columns.length));
    const labels = (layout.given ? layout.list().map((row) => row.text()) : usual).map((row) =>
      Array.from(row),
    );
    if (labels.length !== rows.length || labels.some((row) => row.length !== columns.length)) {
      throw layout.error(
        `expected ${rows.length} rows of ${columns.length} characters, one for each key`,
      );
    }
    const keys = rows.flatMap((row, y) =>
      columns.map((column, x): Key => ({
        control: context.ownPin(labels[y]![x]),
        lines: [row, column],
      })),
    );

    const lines = [...rows, ...columns];
    const pullsHigh = readLogicLevel(settings.get('pull'), 'high') === 1;
    for (const line of lines) line.pull(pullsHigh);
    const connect = (line: Pin): void => {
      const levels = [...joinedTo(line, keys)].flatMap(({ drivenLevel }) => drivenLevel ?? []);
      // Of two outputs that keys join, the one that works against the resistors is taken to win.
      line.touch(levels.length === 0 ? null : levels.includes(Number(!pullsHigh)) !== pullsHigh);
    };
    const update = (): void => context.together(() => lines.forEach(connect));
    for (const pin of [...lines, ...keys.map(({ control }) => control)]) pin.onChange(update);
    return {};
  },
};
