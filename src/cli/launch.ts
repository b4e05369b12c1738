// Runs the command line from one bundle with its compiled code, both of which the build makes.
// Loading and compiling hundreds of modules would take longer than most commands do.
import { createRequire } from 'node:module';
import * as installation from './installation.js';
import type { main } from './main.js';

// Importing a built-in module would load all of its lazy parts.
const fs = process.getBuiltinModule('node:fs');
const vm = process.getBuiltinModule('node:vm');

export const BUNDLE = installation.inPackage('dist/cli/bundle.js');
export const CODE_CACHE = installation.inPackage('dist/cli/bundle.cache');

interface Bundle {
  readonly main: typeof main;
  /** Of the functions that have run so far. */
  createCodeCache(): Buffer;
}

type Factory = (require: (name: string) => unknown) => { main: typeof main };

/** Another version of Node rejects the cache, and only starts more slowly. */
export function loadBundle(): Bundle {
  const cachedData = fs.existsSync(CODE_CACHE) ? fs.readFileSync(CODE_CACHE) : undefined;
  // The cache keeps this name, so it must not be a path of the machine that built it.
  const filename = 'hc11/dist/cli/bundle.js';
  const script = new vm.Script(fs.readFileSync(BUNDLE, 'latin1'), { filename, cachedData });
  const requirePackage = createRequire(BUNDLE);
  const { main } = (script.runInThisContext() as Factory)((name) =>
    name === './installation.js' ? installation : requirePackage(name),
  );
  return { main, createCodeCache: () => script.createCachedData() };
}
