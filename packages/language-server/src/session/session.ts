import type { Diagnostic } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { type Host, HostFiles, type Watcher, type Workspace } from '@weft-lang/workspace/portable';
import type * as Lsp from 'vscode-languageserver';
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import { Publisher } from '../diagnostics/publisher.js';
import type { Cursor, Document, Server } from '../feature.js';
import { offsetOf } from '../positions.js';
import { CHANGED, type InitializationOptions } from '../protocol.js';
import { type Loading, loadProject } from './load-project.js';
import { type OpenText, OpenTexts } from './open-texts.js';
import { pause } from './pause.js';
import { ProjectFiles } from './project-files.js';
import { Projects } from './projects.js';
import { Tabs } from './tabs.js';
import { pathOf } from './uris.js';
import { withAllFiles } from './with-all-files.js';

/** How often a batch waits for more changes, so that a steady stream of them cannot hold it up. */
const MOST_ROUNDS = 20;

const FAILED = "Weft could not check the project, so what it shows may be out of date. The server's log has the cause.";
const UNWATCHED = 'Weft cannot watch files here. It does not notice a change that is made outside this editor.';

/** Changes that came with no request between them, and are taken in at once. */
interface Batch {
  texts: Map<string, OpenText | undefined>;
  disk: Set<string>;
  folders: Map<string, 'added' | 'removed'>;
  /** Anything on the disk may have changed. */
  everywhere?: true;
}

/** One client's state. Changes, requests and the publishing of diagnostics take turns, in the order of their coming. */
export class Session extends ProjectFiles implements Server {
  readonly client: Lsp.ClientCapabilities;
  readonly clientName: string;
  readonly languages: readonly Language[];
  protected readonly texts: OpenTexts;
  readonly projects: Projects;
  private readonly tabs = new Tabs(this.disk);
  private readonly publisher: Publisher;
  private readonly watcher: Watcher | undefined;
  private readonly listeners: (() => void)[] = [];
  private clientWatches: boolean;
  private queue: Promise<unknown> = Promise.resolve();
  private batch: Batch | undefined;
  private publishing: Promise<void> | undefined;
  /** The paths that were opened or typed in since the diagnostics last went out. */
  private readonly edited = new Set<string>();
  private changes = 0;
  private readonly told = new Set<string>();
  private disposed = false;

  constructor(
    readonly connection: Lsp.Connection,
    host: Host,
    loading: Loading,
    params: Lsp.InitializeParams,
  ) {
    super(new HostFiles(host));
    const { plugins }: InitializationOptions = params.initializationOptions ?? {};
    this.client = params.capabilities;
    this.clientName = params.clientInfo?.name ?? '';
    this.languages = loading.languages;
    this.clientWatches = this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    this.watcher = host.watch?.((paths) => this.changedAt(paths));
    this.texts = new OpenTexts(this.disk, loading.languages);
    this.projects = new Projects(
      this.disk,
      loading.languages,
      (options) =>
        loadProject(connection, { ...options, ...loading, host, plugins: options.plugins && plugins !== false }),
      (workspace) => this.publisher.forget(workspace),
    );
    this.publisher = new Publisher(this, this.projects);
  }

  // Changes

  open(document: Lsp.TextDocumentItem): void {
    this.setText(this.texts.open(document));
  }

  edit(params: Lsp.DidChangeTextDocumentParams): void {
    const open = this.texts.edit(params);
    if (open) this.setText(open);
  }

  close(uri: string): void {
    const path = this.texts.pathOf(uri);
    this.texts.close(uri);
    if (path !== undefined) this.pending().texts.set(path, undefined);
  }

  changedOnDisk(uris: string[]): void {
    this.changedAt(this.pathsOf(uris));
  }

  changeFolders(added: { uri: string }[], removed: { uri: string }[]): void {
    const { folders } = this.pending();
    for (const path of this.pathsOf(removed.map(({ uri }) => uri))) folders.set(path, 'removed');
    for (const path of this.pathsOf(added.map(({ uri }) => uri))) folders.set(path, 'added');
  }

  pick(product: string | undefined): void {
    void this.inBackground(() => {
      this.picked = product;
      return this.announceChange();
    });
  }

  /** The client has refused to watch files. */
  watchAlone(): void {
    this.clientWatches = false;
    this.pending();
  }

  async settled(): Promise<void> {
    for (let last; last !== this.queue || this.publishing;) await Promise.all([(last = this.queue), this.publishing]);
  }

  dispose(): void {
    this.disposed = true;
    this.watcher?.dispose();
    this.copies.dispose();
  }

  // What features use

  inTurn<Result>(answer: (workspaces: Workspace[]) => Result | Promise<Result>): Promise<Result> {
    this.batch = undefined;
    const { store } = this.disk.host;
    const attempt = (): Result | Promise<Result> => answer(this.projects.all);
    const takeIn = (): Promise<void> => this.takeIn(anyChange()).then(() => this.askForFiles());
    const result = this.queue.then(() => (store ? withAllFiles(store, attempt, takeIn) : attempt()));
    this.queue = result.then(ignore, ignore);
    return result;
  }

  inDocument<Params extends { textDocument: Lsp.TextDocumentIdentifier }, Result>(
    answer: (document: Document, params: Params) => Result | Promise<Result>,
  ): (params: Params, token?: Lsp.CancellationToken) => Promise<Result | null> {
    return (params, token) =>
      this.inTurn<Result | null>(() => {
        if (token?.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
        const document = this.documentAt(params.textDocument.uri);
        return document ? answer(document, params) : null;
      });
  }

  atCursor<Params extends Lsp.TextDocumentPositionParams, Result>(
    answer: (cursor: Cursor, params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | null> {
    return this.inDocument((document, params: Params) =>
      answer({ ...document, offset: offsetOf(document.file, params.position) }, params),
    );
  }

  async catchUp(): Promise<void> {
    await this.disk.host.store?.update();
    return this.takeIn(anyChange());
  }

  diagnosticsIn({ workspace, file }: Document): readonly Diagnostic[] {
    return (file.library ? undefined : this.publisher.byFile(workspace).get(file.path)) ?? [];
  }

  onChanged(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** A rule may be the first to ask for a file, and the diagnostics must not go out without it. */
  private askForFiles(): void {
    if (this.disk.host.store) for (const workspace of this.projects.all) this.publisher.byFile(workspace);
  }

  private pathsOf(uris: string[]): string[] {
    return uris.flatMap((uri) => pathOf(uri, this.disk.host) ?? []);
  }

  private setText(open: OpenText): void {
    if (!this.copies.holds(open.path)) this.pending().texts.set(open.path, open);
  }

  private changedAt(paths: string[]): void {
    const { disk } = this.pending();
    for (const path of paths) disk.add(path);
  }

  private pending(): Batch {
    this.changes++;
    if (this.batch) return this.batch;
    const batch: Batch = { texts: new Map(), disk: new Set(), folders: new Map() };
    void this.inBackground(() => this.gather(batch));
    return (this.batch = batch);
  }

  private async gather(batch: Batch): Promise<void> {
    // Keystrokes pile up while a large file is read, and only the last of them is worth reading.
    for (let seen = -1, rounds = 0; this.batch === batch && seen !== this.changes && rounds < MOST_ROUNDS; rounds++) {
      seen = this.changes;
      await pause(1);
    }
    if (this.batch === batch) this.batch = undefined;
    await this.disk.host.store?.update([...batch.disk]);
    await this.takeIn(batch);
    this.askForFiles();
  }

  private async takeIn(batch: Batch): Promise<void> {
    const { projects } = this;
    for (const [path, change] of batch.folders) projects.folders[change === 'added' ? 'add' : 'delete'](path);
    if (batch.folders.size > 0) projects.search();
    for (const [path, open] of this.tabs.changesAfter(batch.texts)) {
      await projects.takeText(path, open);
      if (open) this.edited.add(path);
    }
    if (batch.disk.size > 0) await projects.takeDiskChanges([...batch.disk]);
    if (batch.everywhere) await projects.takeAnyChanges();
    await projects.arrange();
    this.watch();
    this.publishSoon();
  }

  private watch(): void {
    if (this.disposed) return;
    if (!this.watcher) {
      if (!this.clientWatches) this.tellOnce(MessageType.Warning, UNWATCHED);
      return;
    }
    const covered = this.clientWatches
      ? [...this.projects.folders].map((folder) => this.disk.canonicalPath(folder))
      : [];
    // Editors leave git's own folder out, in which a branch moves.
    const isCovered = (folder: string): boolean =>
      !/[\\/]\.git([\\/]|$)/.test(folder) && covered.some((root) => this.disk.isWithin(root, folder));
    const uncovered = [...this.projects.consulted].filter(
      (folder) => !this.texts.isMadeUp(folder) && !isCovered(folder),
    );
    const started = this.watcher.watch(uncovered);
    // What changed between reading a folder and watching it would go unseen.
    if (started.length > 0) this.pending().everywhere = true;
  }

  /** The pause lets a request that came with a keystroke, as for completion, go first. */
  private publishSoon(): void {
    this.publishing ??= pause(1).then(() =>
      this.inBackground(async () => {
        this.publishing = undefined;
        const edited = [...this.edited].reverse().flatMap((path) => this.projects.placeOf(path) ?? []);
        this.edited.clear();
        if (this.publisher.publish(new Set(edited))) await this.announceChange();
      }),
    );
  }

  private async announceChange(): Promise<void> {
    await this.connection.sendNotification(CHANGED);
    for (const listener of this.listeners) listener();
  }

  private inBackground(work: () => Promise<void>): Promise<void> {
    return this.inTurn(() => (this.disposed ? undefined : work())).catch((error: unknown) => {
      if (this.disposed) return;
      const cause = error instanceof Error ? error.stack : String(error);
      this.connection.console.error(`This is a fault in Weft or in a plugin. Please report it: ${cause}`);
      // The same fault is likely to come again with every keystroke.
      this.tellOnce(MessageType.Error, FAILED);
    });
  }

  private tellOnce(type: MessageType, message: string): void {
    if (this.told.has(message)) return;
    this.told.add(message);
    this.connection.sendNotification(ShowMessageNotification.type, { type, message }).catch(ignore);
  }
}

function anyChange(): Batch {
  return { texts: new Map(), disk: new Set(), folders: new Map(), everywhere: true };
}

function ignore(): undefined {
  return undefined;
}
