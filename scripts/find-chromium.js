// The browser that the tests and the benchmark drive.
import fs from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

export const NO_CHROMIUM = 'Chromium is not on PATH, and HC11_CHROMIUM does not name it';

const executablePath =
  process.env.HC11_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

/** Options for Playwright's `launch`. Undefined if there is no browser. */
export const CHROMIUM = executablePath && {
  executablePath,
  args: ['--disable-gpu', '--disable-quic'],
};
