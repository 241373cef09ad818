import type { TargetName } from '@weft-lang/generate';
import { startServer } from '@weft-lang/language-server/portable';
import type { Language } from '@weft-lang/services';
import { HostFiles, type Workspace } from '@weft-lang/workspace/portable';
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { Extent } from '../project/project.js';
import { doubtsAbout } from './doubts.js';
import { problemsIn, summaryOf, verdictsIn } from './lists.js';
import * as Page from './messages.js';
import { codeOf, documentOf, reportOf } from './outputs.js';
import { PageHost } from './page-host.js';
import { type Scope, scopeOf } from './scope.js';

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
  function answer<Params>(method: string, from: (scopes: Scope[], params: Params) => unknown): void {
    connection.onRequest(method, (params: Params) =>
      server.inTurn((all) => {
        const own = all.find(({ root }) => root === files.absolute(extent.root));
        return from(
          (own ? [own] : all).map((workspace) => scopeOf(workspace, server.picked())),
          params,
        );
      }),
    );
  }

  /** For what is made of one project: that which holds the file at `path`, or else the first. */
  function answerFor<Params>(method: string, from: (scope: Scope, params: Params) => unknown): void {
    answer(method, (all, params: Params & { path?: string }) => {
      const scope = all.find(({ workspace }) => workspace.fileAt(files.absolute(params.path ?? ''))) ?? all.at(0);
      return scope ? from(scope, params) : null;
    });
  }

  const disk = new HostFiles(host);
  answer(Page.SUMMARY, (all) => summaryOf(all, [...new Set(all.flatMap(({ workspace }) => doubts(workspace)))]));
  answer(Page.PROBLEMS, problemsIn);
  answer(Page.VERDICTS, verdictsIn);
  answerFor(Page.DOCUMENT, (scope, { path }: { path: string }) => documentOf(scope, files.absolute(path), disk));
  answerFor(Page.CODE, (scope, { target }: { target: TargetName }) => codeOf(scope, target));
  answerFor(Page.REPORT, (scope, { title }: { title: string }) => reportOf(scope, title, disk));
}
