import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(ROOT, 'dist/cli/hc11.js');

/** A scratch folder with these files, which goes when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'hc11-test-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name: string) => path.join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  };
  const run = (command: string, args: string[], input: string | Uint8Array = '') => {
    const options = { cwd: root, input: Buffer.from(input), timeout: 240_000 };
    return spawnSync(command, args, { ...options, encoding: 'latin1', maxBuffer: 2 ** 26 });
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  return {
    root,
    at,
    write,
    spawn: run,
    read: (name: string) => fs.readFileSync(at(name), 'latin1'),
    list: () => fs.readdirSync(root).sort(),
    /** Runs a program that must succeed, and gives its output. */
    tool(command: string, ...args: string[]) {
      const { status, stdout, stderr } = run(command, args);
      expect(status, stdout + stderr).toBe(0);
      return stdout;
    },
    hc11(line: string | string[], input?: string | Uint8Array) {
      const args = typeof line === 'string' ? line.split(' ').filter(Boolean) : line;
      const result = run(process.execPath, [CLI, ...args], input);
      expect(result.stderr).not.toMatch(/^\s+at .*:\d+:\d+\)?$/m);
      return result;
    },
  };
}

export function start(command: string, args: string[]) {
  const child = spawn(command, args);
  onTestFinished(() => void child.kill());
  const seen = { text: '' };
  child.stdout.on('data', (data) => (seen.text += data));
  const sees = (text: string) => vi.waitFor(() => expect(seen.text).toContain(text), 20_000);
  return { child, sees, exit: once(child, 'exit') };
}

/** For `skipIf`. In CI a missing judge is a failure. */
export function lacks(command: string, debianPackage: string) {
  // DASM writes an a.out even for this.
  if (!spawnSync(command, ['--version'], { cwd: os.tmpdir() }).error) return false;
  const message = `${command} is not installed (Debian: ${debianPackage})`;
  if (process.env.CI) throw new Error(message);
  process.stderr.write(`Skipping some tests: ${message}.\n`);
  return true;
}
