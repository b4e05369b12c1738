// The assembler's options, as a project or an editor keeps them.
import { CODE_PAGES } from '../text/code-pages.js';
import type { Setting } from '../text/settings.js';
import type { AssembleOptions } from './assemble.js';

export type SourceSettings = Pick<AssembleOptions, 'includePaths' | 'defines' | 'charset'>;

export function readSourceSettings(setting: Setting): SourceSettings {
  const [folders, defines, charset] = ['includePaths', 'defines', 'charset'].map((key) =>
    setting.get(key),
  ) as [Setting, Setting, Setting];
  setting.refuseOtherKeys();
  return {
    ...(folders.given && { includePaths: folders.list().map((folder) => folder.text()) }),
    ...(defines.given && {
      defines: Object.fromEntries(defines.keys().map((name) => [name, defines.get(name).text()])),
    }),
    ...(charset.given && { charset: charset.choice(CODE_PAGES) }),
  };
}
