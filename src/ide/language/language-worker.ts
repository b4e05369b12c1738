// The language server, in a worker.
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser.js';
import { LanguageServer } from '../../lsp/server.js';
import { MirroredFiles, type FileChanges } from '../project/mirror.js';
import { FILES_NOTIFICATION, pathOf, uriOf } from './link.js';

const page = self as unknown as Worker;
const connection = createConnection(new BrowserMessageReader(page), new BrowserMessageWriter(page));
const files = new MirroredFiles();
const server = new LanguageServer(connection, { files, pathOf, uriOf });
connection.onNotification(FILES_NOTIFICATION, ({ changes }: { changes: FileChanges }) => {
  files.apply(changes);
  server.reread();
});
server.listen();
