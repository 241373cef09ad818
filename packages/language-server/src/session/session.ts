import { basename, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Diagnostic, ProjectFile, Span } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import {
  canonicalPath,
  FolderWatcher,
  isWithin,
  loadWorkspace,
  WeftError,
  type Workspace,
  type WorkspaceOptions,
} from '@weft-lang/workspace';
import type * as Lsp from 'vscode-languageserver';
import { Publisher } from '../diagnostics/publisher.js';
import type { Cursor, Document, Server } from '../feature.js';
import { offsetOf, rangeOf } from '../positions.js';
import { CHANGED, type InitializationOptions } from '../protocol.js';
import { type OpenText, OpenTexts } from './open-texts.js';
import { type Held, type Load, Projects } from './projects.js';
import { RevisionCopies } from './revision-copies.js';
import { fileUri, pathOf } from './uris.js';

/** What the program around the server knows about reading projects. */
export type Loading = Pick<WorkspaceOptions, 'languages' | 'worker'>;

/** Changes that came with no request between them, and are taken in at once. */
interface Batch {
  texts: Map<string, OpenText | undefined>;
  disk: Set<string>;
  folders: Map<string, 'added' | 'removed'>;
  /** Anything on the disk may have changed. */
  everywhere?: true;
}

/** One client's state. Changes, requests and the publishing of diagnostics take turns, in the order of their coming. */
export class Session implements Server {
  readonly client: Lsp.ClientCapabilities;
  readonly clientName: string;
  readonly languages: readonly Language[];
  private readonly options: InitializationOptions;
  private readonly texts: OpenTexts;
  private readonly projects: Projects;
  private readonly publisher: Publisher;
  private readonly copies = new RevisionCopies();
  private readonly watcher = new FolderWatcher((paths) => this.changedAt(paths));
  private readonly listeners: (() => void)[] = [];
  private clientWatches: boolean;
  private queue: Promise<unknown> = Promise.resolve();
  private batch: Batch | undefined;
  private publishing: Promise<void> | undefined;
  private lastEdited: string | undefined;
  private disposed = false;

  constructor(
    readonly connection: Lsp.Connection,
    private readonly loading: Loading,
    params: Lsp.InitializeParams,
  ) {
    this.client = params.capabilities;
    this.clientName = params.clientInfo?.name ?? '';
    this.languages = loading.languages;
    this.options = params.initializationOptions ?? {};
    this.clientWatches = this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    this.texts = new OpenTexts(loading.languages);
    this.projects = new Projects(loading.languages, this.load, (workspace) => this.publisher.forget(workspace));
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
    this.changedAt(uris.flatMap((uri) => pathOf(uri) ?? []));
  }

  changeFolders(added: { uri: string }[], removed: { uri: string }[]): void {
    const { folders } = this.pending();
    for (const path of removed.flatMap(({ uri }) => pathOf(uri) ?? [])) folders.set(path, 'removed');
    for (const path of added.flatMap(({ uri }) => pathOf(uri) ?? [])) folders.set(path, 'added');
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
    this.watcher.dispose();
    this.copies.dispose();
  }

  // What features use

  inTurn<Result>(answer: (workspaces: Workspace[]) => Result | Promise<Result>): Promise<Result> {
    this.batch = undefined;
    const result = this.queue.then(() => answer(this.projects.all));
    this.queue = result.then(ignore, ignore);
    return result;
  }

  inDocument<Params extends { textDocument: Lsp.TextDocumentIdentifier }, Result>(
    answer: (document: Document, params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | null> {
    return (params) =>
      this.inTurn<Result | null>(() => {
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

  documentAt(uri: string): Document | undefined {
    const path = this.texts.pathOf(uri);
    const held = path === undefined ? undefined : (this.originalOf(path) ?? this.projects.find(path));
    if (!held) return undefined;
    const { workspace, file } = held;
    const language = workspace.languages.find(({ name }) => name === file.language?.name);
    return { workspace, project: workspace.project, file, language, uri };
  }

  sourceAt(uri: string): { workspace: Workspace; text: string } | undefined {
    const open = this.projects.texts.get(this.texts.pathOf(uri) ?? '');
    const around = open ? this.projects.all.filter(({ root }) => isWithin(root, open.path)) : [];
    const [workspace] = around.sort((a, b) => b.root.length - a.root.length);
    return workspace && { workspace, text: open!.text };
  }

  uriOf(workspace: Workspace, file: ProjectFile): string | undefined {
    if (file.builtIn) return undefined;
    const path = workspace.diskPath(file) ?? (file.library ? this.copies.pathOf(workspace, file) : undefined);
    return path && this.uriOfPath(workspace, path);
  }

  uriOfPath({ root }: Workspace, path: string): string {
    const absolute = resolve(root, path);
    return this.projects.texts.get(absolute)?.uri ?? fileUri(absolute);
  }

  locationOf(workspace: Workspace, file: ProjectFile, span: Span): Lsp.Location | undefined {
    const uri = this.uriOf(workspace, file);
    return uri === undefined ? undefined : { uri, range: rangeOf(file, span) };
  }

  holdersOf(workspace: Workspace, file: ProjectFile): Held[] {
    const path = file.builtIn ? undefined : workspace.diskPath(file);
    const others = this.projects.all.filter((other) => other !== workspace);
    return [{ workspace, file }, ...(path === undefined ? [] : this.projects.holders(path, others))];
  }

  filesOf(workspace: Workspace): readonly ProjectFile[] {
    return this.projects.filesOf(workspace);
  }

  openText(path: string): string | undefined {
    return this.projects.texts.get(path)?.text;
  }

  supposing<Result>(workspace: Workspace, texts: Map<string, string>, answer: () => Result): Promise<Result> {
    return this.projects.supposing(workspace, texts, answer);
  }

  diagnosticsIn({ workspace, file }: Document): readonly Diagnostic[] {
    return (file.library ? undefined : this.publisher.byFile(workspace).get(file.path)) ?? [];
  }

  onChanged(listener: () => void): void {
    this.listeners.push(listener);
  }

  private originalOf(path: string): Held | undefined {
    const name = this.copies.originalOf(path);
    for (const workspace of name ? this.projects.all : []) {
      const file = workspace.root === name!.root && workspace.project.file(name!.path, name!.library);
      if (file) return { workspace, file };
    }
    return undefined;
  }

  private setText(open: OpenText): void {
    if (this.copies.holds(open.path)) return;
    this.pending().texts.set(open.path, open);
    this.lastEdited = open.path;
  }

  private changedAt(paths: string[]): void {
    const { disk } = this.pending();
    for (const path of paths) disk.add(path);
  }

  private pending(): Batch {
    if (this.batch) return this.batch;
    const batch: Batch = { texts: new Map(), disk: new Set(), folders: new Map() };
    void this.inBackground(() => this.takeIn(batch));
    return (this.batch = batch);
  }

  private async takeIn(batch: Batch): Promise<void> {
    if (this.batch === batch) this.batch = undefined;
    const { projects } = this;
    for (const [path, change] of batch.folders) projects.folders[change === 'added' ? 'add' : 'delete'](path);
    if (batch.folders.size > 0) projects.search();
    for (const [path, open] of batch.texts) await projects.takeText(path, open);
    if (batch.disk.size > 0) await projects.takeDiskChanges([...batch.disk]);
    if (batch.everywhere) await projects.takeAnyChanges();
    await projects.arrange();
    this.watch();
    this.publishSoon();
  }

  private watch(): void {
    if (this.disposed) return;
    const covered = this.clientWatches ? [...this.projects.folders].map(canonicalPath) : [];
    const uncovered = [...this.projects.consulted].filter(
      (folder) => !this.texts.isMadeUp(folder) && !covered.some((root) => isWithin(root, folder)),
    );
    const started = this.watcher.watch(uncovered);
    // What changed between reading a folder and watching it would go unseen.
    if (started.length > 0) this.pending().everywhere = true;
  }

  /** The pause lets keystrokes that are already on their way, and a request for completion, go first. */
  private publishSoon(): void {
    this.publishing ??= pause(2).then(() =>
      this.inBackground(async () => {
        this.publishing = undefined;
        if (!this.publisher.publish(this.lastEdited)) return;
        await this.connection.sendNotification(CHANGED);
        for (const listener of this.listeners) listener();
      }),
    );
  }

  private inBackground(work: () => Promise<void>): Promise<void> {
    return this.inTurn(() => (this.disposed ? undefined : work())).catch((error: unknown) => {
      if (this.disposed) return;
      const cause = error instanceof Error ? error.stack : String(error);
      this.connection.console.error(`This is a fault in Weft or in a plugin. Please report it: ${cause}`);
    });
  }

  private readonly load: Load = async (options) => {
    const progress = options.only ? undefined : await this.connection.window.createWorkDoneProgress().catch(ignore);
    let loading = true;
    progress?.begin('Weft', 0, `Loading ${basename(options.root)}`);
    const onProgress = (done: number, total: number): void => {
      if (loading) progress?.report(Math.floor((100 * done) / total), `${done} of ${total} files`);
    };
    try {
      return await loadWorkspace({ ...options, ...this.loading, plugins: this.options.plugins, onProgress });
    } catch (error) {
      if (error instanceof WeftError) return undefined;
      throw error;
    } finally {
      loading = false;
      progress?.done();
    }
  };
}

function ignore(): undefined {
  return undefined;
}
