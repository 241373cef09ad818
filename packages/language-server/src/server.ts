import { Console } from 'node:console';
import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { features } from './features.js';
import type { Loading } from './session/load-project.js';
import { Session } from './session/session.js';

export interface ServerOptions extends Loading {
  version?: string;
}

/** Serves the Language Server Protocol on standard input and output, and ends the process when the client says so. */
export function serveStdio(options: ServerOptions): void {
  // Whatever a plugin prints would otherwise land among the messages.
  globalThis.console = new Console(process.stderr);
  const server = startServer(createConnection(process.stdin, process.stdout), options);
  process.once('exit', server.dispose);
  process.once('SIGTERM', () => process.exit(1));
}

export interface RunningServer {
  /** Resolves once all that was received has been taken in, and the diagnostics are sent. */
  settled(): Promise<void>;
  dispose(): void;
}

export function startServer(connection: Connection, { version, ...loading }: ServerOptions): RunningServer {
  let session: Session | undefined;
  connection.onInitialize((params): InitializeResult => {
    const server = (session = new Session(connection, loading, params));
    followClient(server, params);
    const capabilities: InitializeResult['capabilities'] = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: {} },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const feature of features) Object.assign(capabilities, feature(server));
    return { capabilities, serverInfo: { name: 'weft', version } };
  });
  const dispose = (): void => session?.dispose();
  connection.onShutdown(dispose);
  connection.listen();
  return { settled: async () => session?.settled(), dispose };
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
