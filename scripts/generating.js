// What the scripts that generate source share.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

export const inRoot = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** The exports of these modules of `src/`. The compiler has not run yet, as it needs what is generated. */
export async function importSource(...names) {
  const contents = names.map((name) => `export * from './${name}.ts';`).join('\n');
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: inRoot('src') },
    bundle: true,
    format: 'esm',
    mainFields: ['module', 'main'],
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

/** `declaration` is the constant's name, with its type if it needs one. */
export function writeConstant(file, madeFrom, declaration, value) {
  const json = JSON.stringify(value, null, 2);
  fs.writeFileSync(
    inRoot(file),
    `// Made by the build from ${madeFrom}.\nexport const ${declaration} = ${json};\n`,
  );
}
