// `hc11 lsp`
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createConnection } from 'vscode-languageserver/node.js';
import { LanguageServer } from '../../lsp/server.js';
import { disk } from '../disk.js';

export function lsp({ include = [] }: { readonly include?: readonly string[] }): void {
  const server = new LanguageServer(createConnection(process.stdin, process.stdout), {
    files: disk,
    includePaths: include.map((folder) => path.resolve(folder)),
    // A file that has not been saved yet has some other scheme, and is known by its URI.
    pathOf: (uri) => (uri.startsWith('file:') ? fileURLToPath(uri) : uri),
    uriOf: (file) => pathToFileURL(file).href,
  });
  server.listen();
}
