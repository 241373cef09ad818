import type { ProjectFile, Span } from '@weft-lang/model';
import type { HostFiles, Workspace } from '@weft-lang/workspace/portable';
import type { Location } from 'vscode-languageserver';
import type { Document } from '../feature.js';
import { rangeOf } from '../positions.js';
import type { OpenTexts } from './open-texts.js';
import type { Held, Projects } from './projects.js';
import { RevisionCopies } from './revision-copies.js';
import { fileUri } from './uris.js';

/** Goes between the client's URIs and the projects' files. `Server` describes each method. */
export abstract class ProjectFiles {
  protected abstract readonly texts: OpenTexts;
  abstract readonly projects: Projects;
  protected readonly copies: RevisionCopies;
  picked: string | undefined;

  constructor(readonly disk: HostFiles) {
    this.copies = new RevisionCopies(disk);
  }

  documentAt(uri: string): Document | undefined {
    const path = this.texts.pathOf(uri);
    const held = path === undefined ? undefined : (this.originalOf(path) ?? this.projects.find(path));
    if (!held) return undefined;
    const { workspace, file } = held;
    const language = workspace.languages.find(({ name }) => name === file.language?.name);
    return {
      disk: this.disk,
      workspace,
      project: workspace.project,
      file,
      language,
      uri,
      lone: this.projects.isLone(workspace),
      picked: this.picked,
    };
  }

  sourceAt(uri: string): { workspace: Workspace; text: string } | undefined {
    const open = this.projects.openAt(this.texts.pathOf(uri) ?? '');
    const around = open ? this.projects.all.filter(({ root }) => this.disk.isWithin(root, open.path)) : [];
    const [workspace] = around.sort((a, b) => b.root.length - a.root.length);
    return workspace && { workspace, text: open!.text };
  }

  uriOf(workspace: Workspace, file: ProjectFile): string | undefined {
    if (file.builtIn) return undefined;
    const path = workspace.diskPath(file) ?? (file.library ? this.copies.pathOf(workspace, file) : undefined);
    return path && this.uriOfPath(workspace, path);
  }

  uriOfPath({ root }: Workspace, path: string): string {
    const absolute = this.disk.host.paths.resolve(root, path);
    return this.projects.openAt(absolute)?.uri ?? fileUri(absolute, this.disk.host);
  }

  locationOf(workspace: Workspace, file: ProjectFile, span: Span): Location | undefined {
    const uri = this.uriOf(workspace, file);
    return uri === undefined ? undefined : { uri, range: rangeOf(file, span) };
  }

  filesOf(workspace: Workspace): readonly ProjectFile[] {
    return this.projects.filesOf(workspace);
  }

  versionOf(uri: string): number | null {
    return this.projects.openAt(this.texts.pathOf(uri) ?? '')?.version ?? null;
  }

  private originalOf(path: string): Held | undefined {
    const name = this.copies.originalOf(path);
    for (const workspace of name ? this.projects.all : []) {
      const file = workspace.root === name!.root && workspace.project.file(name!.path, name!.library);
      if (file) return { workspace, file };
    }
    return undefined;
  }
}
