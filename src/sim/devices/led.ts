import type { DeviceType } from './device.js';
import { readLogicLevel } from './pin-groups.js';

/** One LED, or a row that is shown with its last pin first, as a binary number is. */
export const led: DeviceType = {
  type: 'led',
  create(context, settings) {
    const row = settings.get('pins');
    const pins = row.given
      ? context.connectAll(row, 1, 32)
      : [context.connect(settings.get('pin'))];
    const litLevel = readLogicLevel(settings.get('lit'), 'high');
    return {
      display() {
        const lit = pins.map(({ drivenLevel }) => drivenLevel === litLevel);
        if (!row.given) return lit[0] ? 'on' : 'off';
        return lit
          .map((isLit) => (isLit ? '*' : '.'))
          .reverse()
          .join('');
      },
    };
  },
};
