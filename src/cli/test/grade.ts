// Builds one program and runs test files on it. The result is plain data, which a worker can send.
import {
  failAll,
  runTests,
  type TestOptions,
  type TestReport,
} from '../../debug/testing/run-tests.js';
import type { TestFile } from '../../debug/testing/test-file.js';
import { InputError, type Diagnostic } from '../../text/diagnostic.js';
import type { FileAccess } from '../../text/files.js';
import { readProgram, type ProgramOptions } from '../program.js';

const MAX_DIAGNOSTICS = 20;

export type GradeOptions = ProgramOptions & TestOptions;

export interface Grade {
  readonly program: string;
  /** The assembler's. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why no test could be tried, if so. */
  readonly obstacle?: string;
  readonly suites: readonly (TestReport & { readonly file: TestFile })[];
  /** Every file that was read. */
  readonly paths: readonly string[];
}

/** Without the parts that are not plain data. */
function outlineOf({ path, program, tests }: TestFile): TestFile {
  return { path, program, tests: tests.map(({ name, points }) => ({ name, points })) };
}

export function failedGrade(program: string, files: readonly TestFile[], obstacle: string): Grade {
  const suites = files.map((file) => ({ ...failAll(file, obstacle), file: outlineOf(file) }));
  return { program, diagnostics: [], obstacle, suites, paths: [program] };
}

export function grade(
  name: string,
  testFiles: readonly TestFile[],
  options: GradeOptions,
  files: FileAccess,
): Grade {
  let program;
  try {
    program = readProgram(name, options, files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return failedGrade(name, testFiles, error.message);
  }
  const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
  const diagnostics = (errors.length > 0 ? errors : program.diagnostics).slice(0, MAX_DIAGNOSTICS);
  const built = { program: name, diagnostics, paths: program.paths };
  if (errors[0]) {
    const { file, line, message } = errors[0];
    return { ...failedGrade(name, testFiles, `${file}:${line}: ${message}`), ...built };
  }
  const suites = testFiles.map((file) => ({
    ...runTests(file, program, options),
    file: outlineOf(file),
  }));
  return { ...built, suites };
}
