import type { Host, Workspace } from '@weft-lang/workspace/portable';
import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { features } from './features.js';
import type { Loading } from './session/load-project.js';
import { Session } from './session/session.js';

export interface HostedServerOptions extends Loading {
  host: Host;
  version?: string;
}

export interface RunningServer {
  /** Resolves once all that was received has been taken in, and the diagnostics are sent. */
  settled(): Promise<void>;
  /** Reads the projects in turn with the edits and requests, for a program that answers requests of its own. */
  inTurn<Result>(answer: (workspaces: Workspace[]) => Result | Promise<Result>): Promise<Result>;
  /** The product that the client has picked. For use within `inTurn`. */
  picked(): string | undefined;
  dispose(): void;
}

/** Serves the Language Server Protocol on any connection, such as that of a Web Worker, for the files of a host. */
export function startServer(connection: Connection, { host, version, ...loading }: HostedServerOptions): RunningServer {
  let session: Session | undefined;
  connection.onInitialize((params): InitializeResult => {
    const server = (session = new Session(connection, host, loading, params));
    followClient(server, params);
    const capabilities: InitializeResult['capabilities'] = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: {} },
    };
    for (const feature of features) Object.assign(capabilities, feature(server));
    capabilities.workspace = {
      ...capabilities.workspace,
      workspaceFolders: { supported: true, changeNotifications: true },
    };
    return { capabilities, serverInfo: { name: 'weft', version } };
  });
  const dispose = (): void => session?.dispose();
  connection.onShutdown(dispose);
  connection.listen();
  return {
    settled: async () => session?.settled(),
    inTurn: async (answer) => (session ? session.inTurn(answer) : answer([])),
    picked: () => session?.picked,
    dispose,
  };
}

function followClient(session: Session, { capabilities, workspaceFolders, rootUri }: InitializeParams): void {
  const { connection } = session;
  connection.onInitialized(() => {
    // The library's own listener for this one is there only if the client has announced folders.
    connection.onNotification('workspace/didChangeWorkspaceFolders', ({ event }) =>
      session.changeFolders(event.added, event.removed),
    );
    session.changeFolders(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []), []);
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // Any text file may hold tags, and a pattern with an extension would miss a deleted folder.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() => session.watchAlone());
  });
  connection.onDidOpenTextDocument(({ textDocument }) => session.open(textDocument));
  connection.onDidChangeTextDocument((params) => session.edit(params));
  connection.onDidCloseTextDocument(({ textDocument }) => session.close(textDocument.uri));
  connection.onDidSaveTextDocument(({ textDocument }) => session.changedOnDisk([textDocument.uri]));
  connection.onDidChangeWatchedFiles(({ changes }) => session.changedOnDisk(changes.map(({ uri }) => uri)));
}
