// Writes schemas/ from the descriptions that the readers use. A test notices when that is due.
import fs from 'node:fs';
import { TEST_FILE_SCHEMA } from '../dist/debug/testing/format.js';
import { inRoot } from './generating.js';

fs.writeFileSync(
  inRoot('schemas/test.schema.json'),
  `${JSON.stringify(TEST_FILE_SCHEMA, null, 2)}\n`,
);
