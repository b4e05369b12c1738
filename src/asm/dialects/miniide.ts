// ASM11, the assembler of MGTEK's MiniIDE.
import { AS11, AS11_SPELLINGS } from './as11.js';
import { AS_IN_C, SPACED_EXPRESSION } from './common.js';
import { directivesOf, type Dialect } from './dialect.js';

export const MINIIDE: Dialect = {
  ...AS11,
  name: 'miniide',
  telltales: [SPACED_EXPRESSION],
  directives: directivesOf(AS11_SPELLINGS, {
    spaceBytes: 'DCB DCB.B',
    spaceWords: 'DCB.W',
    spaceLongs: 'DCB.L',
    longs: 'DC.L',
    reserveLongs: 'DS.L',
  }),
  // No document at hand confirms this, so `doubtsPrecedence` stays on.
  precedence: AS_IN_C,
  allowsBlanks: true,
  hasStarComments: true,
  symbolCase: 'ignored',
  imageStyle: { bytesPerRecord: 16 },
};
