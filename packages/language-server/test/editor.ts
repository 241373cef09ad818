import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { nodeHost } from '@weft-lang/workspace';
import { expect, onTestFinished } from 'vitest';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { languages } from '../../../test/fixture.js';
import { startServer } from '../src/server.js';
import { parseFixture } from './fixture.js';

const ALL_KINDS = { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) };

/** What VS Code announces, as far as the server asks. */
export const MODERN_CLIENT = {
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename', 'delete'] },
    didChangeWatchedFiles: { dynamicRegistration: true },
    fileOperations: { willRename: true },
    symbol: { symbolKind: ALL_KINDS },
  },
  textDocument: {
    completion: { completionItem: { snippetSupport: true, labelDetailsSupport: true }, completionItemKind: ALL_KINDS },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    signatureHelp: {
      signatureInformation: { parameterInformation: { labelOffsetSupport: true }, activeParameterSupport: true },
    },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: ALL_KINDS },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    rename: { prepareSupport: true },
  },
};

/**
 * Writes a fixture (see fixture.ts) or a Map of files to a new folder, and starts a server on it in this process.
 * The file with the cursor is open. The test fails if the server logs an error.
 *
 * Options: `capabilities`, `initializationOptions`, `folders` (relative; by default the whole folder) and
 * `prepare(root)`, which runs before the start.
 */
export async function openEditor(fixture, options = {}) {
  const editor = new Editor(fixture);
  await options.prepare?.(editor.root);
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(toClient));
  editor.server = startServer(connection, { host: nodeHost, languages });
  await editor.connect(toClient, toServer, options);
  return editor;
}

export class Editor {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'weft-editor-')));
  /** All that the server has sent unasked, as `{ method, params }`. */
  received = [];
  /** The current diagnostics by URI. */
  published = new Map();
  documents = new Map();

  constructor(fixture) {
    const {
      files,
      cursors = [],
      ranges = [],
    } = typeof fixture === 'string' ? parseFixture(fixture) : { files: fixture };
    for (const [path, text] of files) this.writeSilently(path, text);
    /** Each `‸` as the parameters of a request. */
    this.cursors = cursors.map(({ path, position }) => ({ textDocument: { uri: this.uri(path) }, position }));
    this.cursor = this.cursors[0];
    /** Each `«»` as a location. */
    this.ranges = ranges.map(({ path, range }) => ({ uri: this.uri(path), range }));
  }

  async connect(input, output, { capabilities = MODERN_CLIENT, initializationOptions, folders = ['.'] } = {}) {
    const client = createMessageConnection(new StreamMessageReader(input), new StreamMessageWriter(output));
    this.client = client;
    client.onNotification((method, params) => {
      this.received.push({ method, params });
      if (method !== 'textDocument/publishDiagnostics') return;
      if (params.diagnostics.length > 0) this.published.set(params.uri, params.diagnostics);
      else this.published.delete(params.uri);
    });
    client.onUnhandledProgress((params) => this.received.push({ method: '$/progress', params }));
    client.onRequest((method, params) => {
      this.received.push({ method, params });
      if (method !== 'workspace/applyEdit') return null;
      this.applySilently(params.edit);
      return { applied: true };
    });
    client.listen();
    onTestFinished(() => this.dispose());
    const workspaceFolders = folders.map((folder) => ({ uri: this.uri(folder), name: folder }));
    const params = { processId: null, rootUri: null, capabilities, initializationOptions, workspaceFolders };
    ({ capabilities: this.capabilities } = await client.sendRequest('initialize', params));
    await this.notify('initialized', {});
    for (const { textDocument } of this.cursors) await this.open(textDocument.uri);
  }

  /** Every method takes a path from the root, or a URI. */
  uri(path) {
    return /^\w+:/.test(path) ? path : URI.file(resolve(this.root, path)).toString();
  }

  path(uri) {
    return uri.startsWith('file:') ? relative(this.root, URI.parse(uri).fsPath).replaceAll('\\', '/') : uri;
  }

  text(path) {
    const uri = this.uri(path);
    return this.documents.get(uri)?.getText() ?? readFileSync(URI.parse(uri).fsPath, 'utf8');
  }

  /** The parameters for a request at the first place where a file has a text. */
  at(path, text, shift = 0) {
    const offset = this.text(path).indexOf(text);
    expect(offset, `${path} holds ${text}`).not.toBe(-1);
    return { textDocument: { uri: this.uri(path) }, position: this.snapshot(path).positionAt(offset + shift) };
  }

  /** A location as `file:line text`. */
  show({ uri, range }) {
    return `${this.path(uri)}:${range.start.line + 1} ${this.snapshot(uri).getText(range)}`;
  }

  /** Errors and warnings, sorted, each as `file:line code`. */
  faults() {
    return [...this.published]
      .flatMap(([uri, all]) =>
        all
          .filter(({ severity }) => severity <= 2)
          .map(({ range, code }) => `${this.path(uri)}:${range.start.line + 1} ${code}`),
      )
      .sort();
  }

  diagnostics(path) {
    return this.published.get(this.uri(path)) ?? [];
  }

  /** By default, at the cursor. */
  request(method, params = this.cursor) {
    return this.client.sendRequest(method, params);
  }

  /** This and all that follow resolve once the server's diagnostics have arrived. */
  async notify(method, params) {
    await this.client.sendNotification(method, params);
    await this.settled();
  }

  async settled() {
    const roundTrip = () => this.client.sendRequest('$/ping').catch(() => {});
    await roundTrip();
    await this.server?.settled();
    await roundTrip();
  }

  open(path, text = this.text(path), languageId = '') {
    this.openSilently(path, text, languageId);
    return this.settled();
  }

  /** Replaces the text of a document without saving it, and opens it if need be. */
  type(path, text) {
    this.typeSilently(path, text);
    return this.settled();
  }

  replace(path, before, after) {
    expect(this.text(path)).toContain(before);
    return this.type(
      path,
      this.text(path).replace(before, () => after),
    );
  }

  close(path) {
    this.documents.delete(this.uri(path));
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(path) } });
  }

  /** Changes the disk, and tells the server as a watcher would. Without a text, deletes the file or folder. */
  write(path, text) {
    const type = text === undefined ? 3 : existsSync(join(this.root, path)) ? 2 : 1;
    this.writeSilently(path, text);
    return this.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(path), type }] });
  }

  /** Applies a `WorkspaceEdit`, leaving the files open and unsaved. */
  apply(edit) {
    this.applySilently(edit);
    return this.settled();
  }

  /** Saves every open document whose file is there. */
  async saveAll() {
    for (const uri of [...this.documents.keys()]) {
      const path = this.path(uri);
      const onDisk = existsSync(join(this.root, path)) ? readFileSync(join(this.root, path), 'utf8') : undefined;
      if (onDisk !== undefined && onDisk !== this.text(uri)) await this.write(path, this.text(uri));
    }
  }

  /** Moves a file or a folder as VS Code does: it applies and saves the server's edit first. */
  async move(from, to) {
    const [oldUri, newUri] = [this.uri(from), this.uri(to)];
    const edit = await this.request('workspace/willRenameFiles', { files: [{ oldUri, newUri }] });
    if (edit) await this.apply(edit);
    await this.saveAll();
    mkdirSync(dirname(join(this.root, to)), { recursive: true });
    renameSync(join(this.root, from), join(this.root, to));
    for (const uri of [...this.documents.keys()]) if (`${uri}/`.startsWith(`${oldUri}/`)) await this.close(uri);
    const changes = [
      { uri: oldUri, type: 3 },
      { uri: newUri, type: 1 },
    ];
    await this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  writeSilently(path, text) {
    const absolute = join(this.root, path);
    if (text === undefined) return rmSync(absolute, { recursive: true, force: true });
    mkdirSync(dirname(absolute), { recursive: true });
    writeFileSync(absolute, text);
  }

  openSilently(path, text, languageId = '') {
    const uri = this.uri(path);
    if (this.documents.has(uri)) return;
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.client.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  typeSilently(path, text) {
    const uri = this.uri(path);
    const document = this.documents.get(uri);
    if (!document) return this.openSilently(uri, text);
    const { version } = TextDocument.update(document, [{ text }], document.version + 1);
    this.client.sendNotification('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text }],
    });
  }

  applySilently({ changes = {}, documentChanges }) {
    const steps = documentChanges ?? Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    for (const { kind, uri, textDocument, edits } of steps) {
      if (!kind) this.typeSilently(textDocument.uri, TextDocument.applyEdits(this.snapshot(textDocument.uri), edits));
      else if (!existsSync(URI.parse(uri).fsPath)) this.writeSilently(this.path(uri), '');
    }
  }

  snapshot(path) {
    return TextDocument.create(this.uri(path), '', 0, this.text(path));
  }

  async dispose() {
    await this.server?.settled();
    this.server?.dispose();
    this.client.dispose();
    rmSync(this.root, { recursive: true, force: true });
    const errors = this.received.filter(({ method, params }) => method === 'window/logMessage' && params.type === 1);
    expect(errors.map(({ params }) => params.message)).toEqual([]);
  }
}
