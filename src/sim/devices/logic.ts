// Logic chips that give a board more pins.
import { readPins } from '../wiring/net.js';
import type { DeviceType } from './device.js';
import { drivePins, ownByte } from './pin-groups.js';

/** An output port on the bus, such as a 74HC374. */
export const latch: DeviceType = {
  type: 'latch',
  create(context, settings) {
    const outputs = ownByte(context, 'Q');
    drivePins(context, outputs, 0);
    context.map({
      ...settings.get('at').range(),
      write: (_, byte) => drivePins(context, outputs, byte),
    });
    return {};
  },
};

/** An input port on the bus, such as a 74HC244 with resistors that pull its inputs high. */
export const buffer: DeviceType = {
  type: 'buffer',
  create(context, settings) {
    const inputs = ownByte(context, 'D');
    for (const input of inputs) input.pull(true);
    context.map({ ...settings.get('at').range(), peek: () => readPins(inputs) });
    return {};
  },
};

export const shiftRegister: DeviceType = {
  type: '74hc595',
  create(context, settings) {
    const data = context.connect(settings.get('data'), 'MOSI');
    const clock = context.connect(settings.get('clock'), 'SCK');
    const store = context.connect(settings.get('latch'), 'SS');
    const enable = context.connect(settings.get('enable'), 'GND');
    const clear = context.connect(settings.get('clear'), 'VCC');
    const outputs = ownByte(context, 'Q');
    const serialOut = context.ownPin('OUT');
    const state = context.state({ shifted: 0, stored: 0 });

    const showSerial = (): void => serialOut.drive(state.shifted >= 0x80);
    const show = (): void => drivePins(context, outputs, enable.level ? null : state.stored);
    // Its delay lets the next chip of a chain take the old bit on the same edge.
    const propagate = context.timer(showSerial);
    // Declared first: with the two clocks joined, the outputs are one step behind.
    store.onEdge((level) => {
      if (level) state.stored = state.shifted;
      show();
    });
    clock.onEdge((level) => {
      if (!level || !clear.level) return;
      state.shifted = ((state.shifted << 1) | data.level) & 0xff;
      propagate.after(0);
    });
    clear.onChange(() => {
      if (!clear.level) state.shifted = 0;
      showSerial();
    });
    enable.onChange(show);
    return {};
  },
};
