// THRSim11. The default dialect has all of its additions to AS11 already.
import { AS11 } from './as11.js';
import type { Dialect } from './dialect.js';

export const THRSIM11: Dialect = {
  ...AS11,
  name: 'thrsim11',
  telltales: [
    { pattern: /^[^\s*;]*\s+\w+\s+#?&\d/, what: '& before a decimal number', weight: 'proof' },
  ],
  symbolCase: 'ignored',
  imageStyle: { bytesPerRecord: 16 },
};
