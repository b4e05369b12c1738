// The library. Everything exported here keeps working in later releases, so add with care.
export { assemble } from './asm/assemble.js';
export type { AssembleOptions, Assembly, SourceFile } from './asm/assemble.js';
export type { ListingOptions } from './asm/syntax.js';

export { readImage, writeImage } from './image/formats.js';
export type { ImageFormat, ReadImageOptions } from './image/formats.js';
export type { Block, Image } from './image/image.js';
export type { LineMap } from './image/line-map.js';
export type { ReadResult } from './image/records.js';
export { readSymbolMap, writeSymbolMap } from './image/symbol-map.js';
export type { SymbolMap } from './image/symbol-map.js';

export type { RunWarning } from './sim/core.js';
export { createMachine } from './sim/machine.js';
export type { Machine, MachineOptions, RunResult, Snapshot } from './sim/machine.js';
export type { Registers } from './sim/registers.js';
export type { RunOptions } from './sim/run/runner.js';
export type { StopReason } from './sim/run/stop.js';
export type { SerialPort } from './sim/terminal.js';

export type { CodePage } from './text/code-pages.js';
export type { Encoding } from './text/decode.js';
export { InputError } from './text/diagnostic.js';
export type { Diagnostic } from './text/diagnostic.js';
export { memoryFiles } from './text/files.js';
export type { FileAccess } from './text/files.js';
export { formatDiagnostic } from './text/render.js';
export type { SourceLine } from './text/source.js';
