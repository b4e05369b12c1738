// Assembles firmware/ into modules, with the project's own assembler taken straight from its source.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { opcodeTable } from './opcode-table.js';

const inRoot = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** What each variant of the monitor defines. */
const VARIANTS = { standard: {}, evb: { EVB: 1 }, f1: { F1: 1 } };
/** The symbols that the simulator needs, by the names that it gives them. */
const LANDMARKS = {
  coldStart: 'coldStart',
  warmStart: 'WARMST',
  lastEntry: 'lastEntry',
  userStack: 'USER_STACK',
  monitorStack: 'MONITOR_STACK',
  userPc: 'userP',
  ramVectors: 'JSCI',
};

function writeModule(file, name, value) {
  const json = JSON.stringify(value, null, 2);
  fs.writeFileSync(
    inRoot(file),
    `// Made by the build from firmware/.\nexport const ${name} = ${json};\n`,
  );
}

async function importAssembler() {
  const modules = ['asm/assemble', 'isa/hc11', 'isa/instruction', 'text/files', 'text/render'];
  const contents = modules.map((name) => `export * from './${name}.ts';`).join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: inRoot('src') },
    bundle: true,
    format: 'esm',
    mainFields: ['module', 'main'],
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

// The assembler has this file built in, so it must be a module before the assembler is loaded.
const include = fs.readFileSync(inRoot('firmware/buffalo.inc'), 'utf8');
writeModule('src/chips/monitor-include.generated.ts', 'MONITOR_INCLUDE', include);

const { assemble, formatDiagnostic, memoryFiles, HC11, MODES } = await importAssembler();

function assembleFirmware(folder, main, { defines, generated } = {}) {
  const inFolder = ([file, content]) => [`firmware/${folder}/${file}`, content];
  const written = fs
    .readdirSync(inRoot(`firmware/${folder}`))
    .map((file) => [file, fs.readFileSync(inRoot(`firmware/${folder}/${file}`))]);
  const sources = Object.fromEntries(
    [...written, ...Object.entries(generated ?? {})].map(inFolder),
  );
  const path = `firmware/${folder}/${main}`;
  const { image, symbols, diagnostics } = assemble(sources[path], {
    path,
    files: memoryFiles(sources),
    defines,
  });
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
  if (diagnostics.length > 0) process.exit(1);
  const blocks = image.blocks.map(({ address, bytes }) => ({
    address,
    base64: Buffer.from(bytes).toString('base64'),
  }));
  return { blocks, symbols };
}

function assembleMonitor([variant, defines]) {
  const generated = { 'opcodes.inc': opcodeTable(HC11, MODES) };
  const { blocks, symbols } = assembleFirmware('monitor', 'monitor.asm', { defines, generated });
  const landmarks = Object.entries(LANDMARKS).map(([key, name]) => [key, symbols.get(name)]);
  return [variant, { ...Object.fromEntries(landmarks), blocks }];
}

writeModule('src/chips/firmware.generated.ts', 'FIRMWARE', {
  monitors: Object.fromEntries(Object.entries(VARIANTS).map(assembleMonitor)),
  epromUtilities: assembleFirmware('boot', 'eprom-utilities.asm').blocks,
});
