import { type Diagnostic, type ProjectFile, withProductsInMessage } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Diagnostic as LspDiagnostic, PublishDiagnosticsClientCapabilities } from 'vscode-languageserver';
import type { Server } from '../feature.js';
import type { Projects } from '../session/projects.js';
import { lspDiagnostic } from './lsp-diagnostic.js';

/** What one project says of one file. Two projects may scan the same source file. */
interface Share {
  workspace: Workspace;
  diagnostics: readonly Diagnostic[];
}

interface Published {
  uri: string;
  shares: Share[];
  /** The URI that the client gave while the file was open. */
  openAs: string | undefined;
  /** The diagnostics as they were sent. */
  json: string;
}

/** Keeps the client's diagnostics equal to those of the projects, sending only the files in which they differ. */
export class Publisher {
  private readonly computed = new WeakMap<Workspace, Map<string, Diagnostic[]>>();
  /** By path on the disk. */
  private readonly published = new Map<string, Published>();
  private stale = false;

  constructor(
    private readonly server: Server,
    private readonly projects: Projects,
  ) {}

  private get announced(): PublishDiagnosticsClientCapabilities | undefined {
    return this.server.client.textDocument?.publishDiagnostics;
  }

  forget(workspace: Workspace): void {
    this.computed.delete(workspace);
    this.stale = true;
  }

  byFile(workspace: Workspace): Map<string, Diagnostic[]> {
    let byFile = this.computed.get(workspace);
    if (byFile) return byFile;
    byFile = new Map();
    let run: Diagnostic[] = [];
    for (const diagnostic of workspace.project.diagnostics()) {
      if (diagnostic.file !== run[0]?.file) byFile.set(diagnostic.file, (run = []));
      run.push(diagnostic);
    }
    this.computed.set(workspace, byFile);
    return byFile;
  }

  /**
   * Tells whether a project has changed since the last time.
   *
   * @param edited These go first, and even if they are as before: an editor moves its marks along as one types.
   */
  publish(edited: ReadonlySet<string>): boolean {
    const { stale } = this;
    this.stale = false;
    const shares = new Map<string, Share[]>();
    for (const workspace of this.projects.all) {
      for (const [file, diagnostics] of this.byFile(workspace)) {
        const path = workspace.diskPath({ path: file });
        if (path === undefined || this.projects.speakerFor(workspace, path)) continue;
        shares.set(path, [...(shares.get(path) ?? []), { workspace, diagnostics }]);
      }
    }
    for (const path of new Set([...edited, ...this.published.keys(), ...shares.keys()])) {
      this.update(path, shares.get(path) ?? [], edited.has(path));
    }
    return stale;
  }

  private update(path: string, shares: Share[], edited: boolean): void {
    const before = this.published.get(path);
    const open = this.projects.openAt(path);
    if (shares.length === 0) {
      if (before && before.uri !== open?.uri) this.send(before.uri, []);
      if (open && (edited || before)) this.send(open.uri, [], open.version);
      this.published.delete(path);
      return;
    }
    if (!edited && before && before.openAs === open?.uri && sameShares(before.shares, shares)) return;
    const uri = this.server.uriOfPath(shares[0].workspace, path);
    const diagnostics = shares.flatMap((share) => this.convert(share));
    const json = JSON.stringify(diagnostics);
    this.published.set(path, { uri, shares, openAs: open?.uri, json });
    // A client may take two spellings of a URI for two files.
    if (before && before.uri !== uri) this.send(before.uri, []);
    // Neovim drops a file's diagnostics when it is closed, so they go again.
    const closed = before?.openAs !== undefined && !open;
    if (before?.uri !== uri || before.json !== json || closed || edited) this.send(uri, diagnostics, open?.version);
  }

  private convert({ workspace, diagnostics }: Share): LspDiagnostic[] {
    const { project } = workspace;
    const uris = new Map<string, string | undefined>();
    const find = (path: string): ProjectFile | undefined =>
      project.file(path) ?? project.files.find((file) => file.path === path);
    const uriOf = (path: string): string | undefined => {
      const file = uris.has(path) ? undefined : find(path);
      if (file) uris.set(path, this.server.uriOf(workspace, file));
      return uris.get(path);
    };
    const products = project.family.products.map(({ name }) => name);
    return diagnostics.map((diagnostic) =>
      lspDiagnostic(
        withProductsInMessage(diagnostic, products),
        this.announced?.relatedInformation ? uriOf : undefined,
      ),
    );
  }

  private send(uri: string, diagnostics: LspDiagnostic[], version?: number): void {
    // It fails only when the client has gone, which ends the server.
    this.server.connection
      .sendDiagnostics({ uri, diagnostics, version: this.announced?.versionSupport ? version : undefined })
      .catch(() => {});
  }
}

/** The model hands out the same objects for a file that an edit did not reach. */
function sameShares(before: Share[], after: Share[]): boolean {
  return (
    before.length === after.length &&
    before.every(({ diagnostics: old }, index) => {
      const { diagnostics } = after[index];
      return (
        old === diagnostics || (old.length === diagnostics.length && old.every((one, i) => one === diagnostics[i]))
      );
    })
  );
}
