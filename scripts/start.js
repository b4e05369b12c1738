// `npm start` runs an example; `npm start -- ARGS` runs `hc11 ARGS`.
import path from 'node:path';
import { prepareCheckout, root } from './prepare-checkout.js';

prepareCheckout();

// npm moves to the package's root, but the user's file names are relative to where they typed.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) {
  process.argv.push('run', path.relative('.', path.join(root, 'examples', 'hello.asm')));
}
await import('../dist/cli/hc11.js');
