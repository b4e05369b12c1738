// Makes a module of boards/*.yaml, so that the library needs no files and starts without a parser.
import fs from 'node:fs';
import { parse } from 'yaml';

const folder = new URL('../boards/', import.meta.url);
const boards = fs
  .readdirSync(folder)
  .filter((file) => file.endsWith('.yaml'))
  .map((file) => [
    file.slice(0, -'.yaml'.length),
    parse(fs.readFileSync(new URL(file, folder), 'utf8'), { schema: 'failsafe' }),
  ]);

const json = JSON.stringify(Object.fromEntries(boards), null, 2);
fs.writeFileSync(
  new URL('../src/chips/shipped-boards.generated.ts', import.meta.url),
  `// Made by the build from boards/.\nexport const SHIPPED_BOARDS: Record<string, object> = ${json};\n`,
);
