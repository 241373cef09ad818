import { CHANGED, PICK_PRODUCT } from '@weft-lang/language-server/protocol';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type ServerCapabilities,
  type ShowMessageParams,
} from 'vscode-languageserver/browser';
import { URI } from 'vscode-uri';
import { FileState } from '../project/file.js';
import type { Change, Files } from '../project/files.js';
import { Signal } from '../signal.js';
import { type FileBytes, LOAD, SETTLED, TOP, WRITE } from '../worker/messages.js';
import { CAPABILITIES } from './capabilities.js';

/** To record a review or to show a picture, the server reads its host, and would miss an open text. */
const READ_FROM_DISK = /(^|\/)weft\.lock$|\.svg$/i;

/** The language server in its worker. It hears of each change of the files before any later request. */
export class Server {
  /** A project has changed, so earlier answers may be stale. Its diagnostics have come by then. */
  readonly changed = new Signal();
  /** Gives the path of a file whose diagnostics have come. */
  readonly diagnosed = new Signal<string>();
  /** Another product is picked. */
  readonly picked = new Signal();
  /** What the server wants a person to read. */
  readonly said = new Signal<string>();
  /** By path. A file without any may be missing. */
  readonly diagnostics = new Map<string, Diagnostic[]>();
  capabilities: ServerCapabilities = {};
  private worker?: Worker;
  private connection!: MessageConnection;
  /** The files that the server has as open documents. The others it reads from its host, as the command line would. */
  private readonly open = new Set<string>();

  constructor(
    private readonly files: Files,
    private readonly startWorker: () => Worker,
  ) {
    files.loaded.listen(() => this.start());
    files.changed.listen(({ changes }) => this.tell(changes));
  }

  /** Gives `null` where the server has no answer, or if another project is loaded meanwhile. */
  async request<Result>(method: string, params: object = {}): Promise<Result | null> {
    const { connection } = this;
    try {
      return await connection.sendRequest<Result | null>(method, params);
    } catch (error) {
      if (connection !== this.connection) return null;
      throw error;
    }
  }

  /** Resolves once the diagnostics for all changes so far have come. */
  async settled(): Promise<void> {
    await this.request(SETTLED);
  }

  /** Without a name, picks all products. */
  pick(name: string | undefined): void {
    this.notify(PICK_PRODUCT, { name });
    this.picked.emit();
  }

  uriOf(path: string): string {
    return URI.file(`${TOP}/${path}`).toString();
  }

  /** Nothing for what is not among the page's files. */
  pathOf(uri: string): string | undefined {
    const { scheme, path } = URI.parse(uri);
    return scheme === 'file' && path.startsWith(`${TOP}/`) ? path.slice(TOP.length + 1) : undefined;
  }

  private start(): void {
    const { files } = this;
    const former = this.worker && this.connection;
    this.worker?.terminate();
    this.open.clear();
    this.diagnostics.clear();
    const worker = (this.worker = this.startWorker());
    this.connection = createMessageConnection(new BrowserMessageReader(worker), new BrowserMessageWriter(worker));
    former?.dispose();
    worker.addEventListener('error', ({ message }) => this.said.emit(`Weft has stopped checking: ${message}`));
    this.listen(this.connection);
    this.notify(LOAD, files.contents());
    const rootUri = this.uriOf(files.project.root);
    // The worker takes its messages in order, so nothing has to wait for this answer.
    void this.request<InitializeResult>('initialize', { processId: null, rootUri, capabilities: CAPABILITIES }).then(
      (result) => (this.capabilities = result?.capabilities ?? this.capabilities),
    );
    this.notify('initialized', {});
  }

  private listen(connection: MessageConnection): void {
    connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }: PublishDiagnosticsParams) => {
      const path = this.pathOf(uri) ?? URI.parse(uri).path;
      this.diagnostics.set(path, diagnostics);
      this.diagnosed.emit(path);
    });
    connection.onNotification(CHANGED, () => this.changed.emit());
    connection.onNotification(WRITE, ({ written }: { written: FileBytes[] }) =>
      this.files.change(written.map(([path, bytes]) => ({ path, file: bytes && FileState.ofBytes(bytes) }))),
    );
    connection.onNotification('window/showMessage', ({ message }: ShowMessageParams) => this.said.emit(message));
    connection.onRequest('window/showMessageRequest', ({ message }: ShowMessageParams) => this.said.emit(message));
    connection.onNotification('window/logMessage', ({ type, message }: ShowMessageParams) => {
      if (type === 1) console.error(message);
    });
    connection.listen();
  }

  private tell(changes: Change[]): void {
    const written: FileBytes[] = [];
    for (const change of changes) {
      const { path } = change;
      const textDocument = { uri: this.uriOf(path), version: this.files.versionOf(path) };
      if ('file' in change || READ_FROM_DISK.test(path)) {
        if (this.open.delete(path)) this.notify('textDocument/didClose', { textDocument });
        written.push([path, this.files.get(path)?.bytes]);
        continue;
      }
      const { text } = this.files.get(path)!;
      if (this.open.has(path)) this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
      else this.notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId: '', text } });
      this.open.add(path);
    }
    if (written.length > 0) this.notify(WRITE, { written });
  }

  private notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }
}
