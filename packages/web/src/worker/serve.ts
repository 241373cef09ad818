import { startServer } from '@weft-lang/language-server/portable';
import type { Language } from '@weft-lang/services';
import { memoryHost } from '@weft-lang/workspace/memory';
import type { Files } from '@weft-lang/workspace/portable';
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { type FileBytes, SETTLED, TOP, WRITE } from './messages.js';

/** Runs the language server in this Web Worker, on files in memory that the page keeps up to date. */
export function serve(languages: readonly Language[]): void {
  const scope = self as unknown as Worker;
  const connection = createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope));
  const host = memoryHost({});
  const { paths, files } = host;

  connection.onNotification(WRITE, ({ written }: { written: FileBytes[] }) => {
    for (const [path, bytes] of written) if (!bytes) files.remove(paths.join(TOP, path));
    files.write(written.flatMap(([path, content]) => (content ? { path: paths.join(TOP, path), content } : [])));
  });

  const reporting: Files = {
    realPath: (path) => files.realPath(path),
    status: (path) => files.status(path),
    list: (folder) => files.list(folder),
    read: (path, length) => files.read(path, length),
    write([...writes]) {
      files.write(writes);
      const written = writes.map(({ path }): FileBytes => [paths.relative(TOP, path), files.read(path)]);
      void connection.sendNotification(WRITE, { written });
    },
  };
  const server = startServer(connection, { host: { ...host, files: reporting }, languages });
  connection.onRequest(SETTLED, () => server.settled());
}
