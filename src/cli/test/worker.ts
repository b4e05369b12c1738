// A thread that grades the submissions which it is sent.
import { parentPort, workerData } from 'node:worker_threads';
import { confinedFiles } from './confined-files.js';
import { grade, type GradeOptions } from './grade.js';
import { loadTestFiles } from './test-files.js';

export interface Assignment {
  readonly testFiles: readonly string[];
  readonly options: GradeOptions;
}

const { testFiles, options } = workerData as Assignment;
const { files } = loadTestFiles(testFiles);

parentPort!.on('message', (submission: string) => {
  const access = confinedFiles(submission, options.include ?? []);
  parentPort!.postMessage(grade(submission, files, options, access));
});
