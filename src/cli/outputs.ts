// Files are written whole or not at all, and never over an input.
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../text/diagnostic.js';
import { failure, statOf } from './disk.js';

const STANDARD_OUTPUT = '-';
const BUFFER_LENGTH = 1 << 16;

export interface Output {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** The same for two names of one file, links included. */
function identityOf(file: string): string {
  const stats = statOf(file);
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : path.resolve(file);
}

function checkTargets(targets: readonly string[], inputs: readonly string[]): void {
  const roles = new Map(inputs.map((input) => [identityOf(input), 'an input']));
  for (const file of targets) {
    const role = roles.get(identityOf(file));
    if (role) throw new InputError(`will not write over '${file}', which is ${role}`);
    if (statOf(file)?.isDirectory()) throw failure('write', file, { code: 'EISDIR' });
    roles.set(identityOf(file), 'another output');
  }
}

/** A file that is written beside its target, and takes its place only when it is complete. */
export class Draft {
  private static count = 0;
  private readonly descriptor: number | undefined;
  /** Undefined for a device or a pipe, which cannot be replaced. */
  private readonly temporary: { path: string; target: string } | undefined;
  private buffer = '';

  constructor(private readonly file: string) {
    if (file === STANDARD_OUTPUT) return;
    const stats = statOf(file);
    if (!stats || stats.isFile()) {
      const target = stats ? fs.realpathSync(file) : file;
      this.temporary = {
        target,
        path: path.join(path.dirname(target), `.hc11-${process.pid}-${Draft.count++}.tmp`),
      };
    }
    this.descriptor = this.attempt(() =>
      fs.openSync(this.temporary?.path ?? file, 'w', stats && Number(stats.mode)),
    );
    process.on('exit', this.discard);
  }

  write(content: string | Uint8Array): void {
    if (typeof content !== 'string') this.put(content);
    else if ((this.buffer += content).length >= BUFFER_LENGTH) this.put();
  }

  /** Gets everything onto the disk, which is the step that can fail. */
  close(): void {
    const { descriptor, temporary } = this;
    this.put();
    if (descriptor === undefined) return;
    this.attempt(() => {
      if (temporary) fs.fsyncSync(descriptor);
      fs.closeSync(descriptor);
    });
  }

  publish(): void {
    const { temporary } = this;
    if (temporary) this.attempt(() => fs.renameSync(temporary.path, temporary.target));
    process.off('exit', this.discard);
  }

  readonly discard = (): void => {
    if (this.temporary) fs.rmSync(this.temporary.path, { force: true });
    process.off('exit', this.discard);
  };

  private put(bytes: Uint8Array = new Uint8Array(0)): void {
    const { descriptor } = this;
    const data = Buffer.concat([Buffer.from(this.buffer), bytes]);
    this.buffer = '';
    if (descriptor === undefined) process.stdout.write(data);
    else this.attempt(() => fs.writeFileSync(descriptor, data));
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw failure('write', this.file, error);
    }
  }
}

/** Opens every target before `fill` runs. If anything fails, all are left as they were. */
export async function withDrafts(
  targets: readonly string[],
  inputs: readonly string[],
  fill: (drafts: ReadonlyMap<string, Draft>) => Promise<void> | void,
): Promise<void> {
  checkTargets(targets, inputs);
  const drafts = new Map<string, Draft>();
  try {
    for (const target of targets) drafts.set(target, new Draft(target));
    await fill(drafts);
    for (const draft of drafts.values()) draft.close();
    for (const draft of drafts.values()) draft.publish();
  } finally {
    for (const draft of drafts.values()) draft.discard();
  }
}

export async function writeOutputs(
  outputs: readonly Output[],
  inputs: readonly string[],
): Promise<void> {
  const targets = outputs.map((output) => output.path);
  await withDrafts(targets, inputs, (drafts) => {
    for (const { path: file, content } of outputs) drafts.get(file)?.write(content);
  });
}
