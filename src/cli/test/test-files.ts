// Reads test files from the disk.
import { parseTestFile, type TestFile } from '../../debug/testing/test-file.js';
import { readInput, recordingDisk } from '../disk.js';

/** `paths` has every file that was read. */
export function loadTestFiles(names: readonly string[]): { files: TestFile[]; paths: string[] } {
  const paths: string[] = [];
  const files = names.map((name) => {
    const { path, content } = readInput(name);
    paths.push(path);
    return parseTestFile(content, { path, files: recordingDisk(paths) });
  });
  return { files, paths };
}
