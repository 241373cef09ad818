import type { TargetName } from '@weft-lang/generate';
import { startServer } from '@weft-lang/language-server/portable';
import type { Language } from '@weft-lang/services';
import { HostFiles, type Workspace } from '@weft-lang/workspace/portable';
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { Extent } from '../project/project.js';
import { doubtsAbout } from './doubts.js';
import { problemsIn, summaryOf, verdictsIn } from './lists.js';
import * as Page from './messages.js';
import { codeOf, reportOf } from './outputs.js';
import { PageHost } from './page-host.js';

/** Runs the language server in this Web Worker, on files in memory that the page keeps up to date. */
export function serve(languages: readonly Language[]): void {
  const scope = self as unknown as Worker;
  const connection = createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope));
  const files = new PageHost((written) => void connection.sendNotification(Page.WRITE, { written }));
  const { host } = files;
  let extent: Extent = { root: '' };
  const doubts = (workspace: Workspace): string[] => doubtsAbout(workspace, extent, host);
  const server = startServer(connection, { host, languages, doubt: (workspace) => doubts(workspace).at(0) });

  connection.onNotification(Page.LOAD, (loaded: Page.Loaded) => files.load(loaded.written, (extent = loaded.extent)));
  connection.onNotification(Page.WRITE, ({ written }: Page.Loaded) => files.write(written));
  connection.onRequest(Page.SETTLED, () => server.settled());

  /** The project of the page's folder takes in all below it. A folder that is none itself may hold several. */
  function answer<Params>(method: string, from: (workspaces: Workspace[], params: Params) => unknown): void {
    connection.onRequest(method, (params: Params) =>
      server.inTurn((all) => {
        const own = all.find(({ root }) => root === files.absolute(extent.root));
        return from(own ? [own] : all, params);
      }),
    );
  }
  const holding = (all: Workspace[], path = ''): Workspace | undefined =>
    all.find((workspace) => workspace.fileAt(files.absolute(path))) ?? all.at(0);

  answer(Page.SUMMARY, (all) => summaryOf(all, [...new Set(all.flatMap(doubts))]));
  answer(Page.PROBLEMS, problemsIn);
  answer(Page.VERDICTS, verdictsIn);
  answer(Page.CODE, (all, { path, target }: { path?: string; target: TargetName }) => {
    const workspace = holding(all, path);
    return workspace ? codeOf(workspace, target) : null;
  });
  answer(Page.REPORT, (all, { path, title }: { path?: string; title: string }) => {
    const workspace = holding(all, path);
    return workspace ? reportOf(workspace, title, new HostFiles(host)) : null;
  });
}
