import type { ProjectFile } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import type { HostFiles, Paths, Workspace, WorkspaceOptions } from '@weft-lang/workspace/portable';
import { thatMatter, UnknownFolders } from './disk-changes.js';
import type { OpenText } from './open-texts.js';
import { inSpeakingOrder } from './speaking-order.js';

export interface Held {
  workspace: Workspace;
  file: ProjectFile;
}

export type Load = (
  options: Pick<WorkspaceOptions, 'root' | 'only' | 'texts' | 'plugins'>,
) => Promise<Workspace | undefined>;

/**
 * The projects that the editor's folders and open files call for, each as `weft check` loads it in its folder. A file
 * that no project holds is a project of its own while it is open.
 */
export class Projects {
  readonly folders = new Set<string>();
  /** By path, as far as the projects have taken them in. */
  private readonly texts = new Map<string, OpenText>();
  /** Where a project has each open file. A link, or another case of letters, may have led the editor there. */
  private places = new Map<string, string>();
  private textsByPlace = new Map<string, OpenText>();
  private found: { roots: string[]; folders: string[] }[] = [];
  private readonly paths: Paths;
  private readonly unknown: UnknownFolders;
  private rooted = new Map<string, Workspace>();
  private lone = new Map<string, Workspace>();
  /** The rooted projects. Of those that hold a file in their folder, the first speaks for it. */
  private speakers: Workspace[] = [];
  /** Projects around and beside the editor's, loaded for the time of one edit. */
  private guests: Workspace[] = [];
  private readonly trusted = new WeakMap<Workspace, boolean>();

  constructor(
    readonly disk: HostFiles,
    private readonly languages: readonly Language[],
    private readonly load: Load,
    private readonly changed: (workspace: Workspace) => void,
  ) {
    this.paths = disk.host.paths;
    this.unknown = new UnknownFolders(disk);
  }

  get all(): Workspace[] {
    return [...this.rooted.values(), ...this.lone.values()];
  }

  isLone(workspace: Workspace): boolean {
    return [...this.lone.values()].includes(workspace);
  }

  /** The folders in which a change can matter. */
  get consulted(): Set<string> {
    return new Set([...this.found, ...this.all].flatMap(({ folders }) => folders));
  }

  openAt(path: string): OpenText | undefined {
    return this.texts.get(path) ?? this.textsByPlace.get(path);
  }

  /** For a file that a project reads but does not keep, as the editor has it. */
  currentText(path: string): string | undefined {
    return this.openAt(path)?.text ?? (this.disk.exists(path) ? this.disk.readText(path).text : undefined);
  }

  /** Nothing for an open file that no project holds. */
  placeOf(path: string): string | undefined {
    return this.places.get(path);
  }

  holders(path: string, among = this.all): Held[] {
    return among.flatMap((workspace): Held[] => {
      const name = workspace.fileAt(path);
      const file = name && workspace.project.file(name.path, name.library);
      return file ? [{ workspace, file }] : [];
    });
  }

  /** Every project that has a file, as its own or as an import, each with its own version of it. */
  holdersOf(workspace: Workspace, file: ProjectFile): Held[] {
    const path = file.builtIn ? undefined : workspace.diskPath(file);
    const others = [...this.all, ...this.guests].filter((other) => other !== workspace);
    return [{ workspace, file }, ...(path === undefined ? [] : this.holders(path, others))];
  }

  /** A project's own file comes before an imported one, and the project that speaks for it before the others. */
  find(path: string, among = this.all): Held | undefined {
    const rank = ({ workspace, file }: Held): number => (file.library ? 2 : this.speakerFor(workspace, path) ? 1 : 0);
    return this.holders(path, among).sort((a, b) => rank(a) - rank(b))[0];
  }

  /** The project that speaks for one of this project's files, if that is another. */
  speakerFor(workspace: Workspace, path: string): Held | undefined {
    if (this.speakers.length < 2 || !this.speakers.includes(workspace)) return undefined;
    for (const speaker of this.speakers) {
      if (!this.disk.isWithin(speaker.root, path)) continue;
      if (speaker === workspace) return undefined;
      const file = speaker.project.file(this.paths.relative(speaker.root, path).replaceAll(this.paths.sep, '/'));
      if (file) return { workspace: speaker, file };
    }
    return undefined;
  }

  /**
   * Does work that must also see projects which are not open: those around these paths, since `weft check` there takes
   * in all files below, and those elsewhere in the repository that may import them. It is given all projects.
   */
  async withRelated<Result>(paths: string[], work: (workspaces: Workspace[]) => Promise<Result>): Promise<Result> {
    try {
      const starts = new Set(paths.map((path) => this.rootsAbove(path).at(-1) ?? path));
      const isApart = (root: string): boolean =>
        this.disk.findRoot(root) === root || ![...this.rooted.keys()].some((open) => this.disk.isWithin(open, root));
      const beside = [...starts].flatMap((path) => this.disk.findNeighbours(path, this.languages)).filter(isApart);
      for (const root of new Set([...paths.flatMap((path) => this.rootsAbove(path)), ...beside])) {
        const guest = this.rooted.has(root) ? undefined : await this.loadNew(root);
        if (guest) this.guests.push(guest);
      }
      return await work([...this.all, ...this.guests]);
    } finally {
      this.guests = [];
    }
  }

  filesOf(workspace: Workspace): readonly ProjectFile[] {
    const { project, root } = workspace;
    if (this.rooted.size < 2) return project.files;
    return project.files.filter(
      ({ library, path }) => library || !this.speakerFor(workspace, this.paths.resolve(root, path)),
    );
  }

  async supposing<Result>(workspace: Workspace, texts: Map<string, string>, answer: () => Result): Promise<Result> {
    try {
      for (const [path, text] of texts) await workspace.setText(this.openAt(path)?.path ?? path, text);
      return answer();
    } finally {
      for (const path of texts.keys()) {
        const open = this.openAt(path);
        await (open ? workspace.setText(open.path, open.text) : workspace.dropText(path));
      }
      // The files were read again, and one may have changed on the disk just now.
      this.changed(workspace);
    }
  }

  /** Without a text, the document was closed. */
  async takeText(path: string, open: OpenText | undefined): Promise<void> {
    if (open) this.texts.set(path, open);
    else this.texts.delete(path);
    for (const workspace of this.all) {
      if (await (open ? workspace.setText(path, open.text) : workspace.dropText(path))) this.changed(workspace);
    }
  }

  async takeDiskChanges(reported: string[]): Promise<void> {
    const { consulted } = this;
    const folders = this.unknown.around(reported, consulted);
    const paths = thatMatter(this.disk, reported.concat(folders), consulted);
    for (const workspace of this.all) {
      const relevant = thatMatter(this.disk, paths, new Set(workspace.folders)).filter(
        (path) =>
          this.paths.basename(this.paths.dirname(path)) !== '.git' || workspace.heeds(this.disk.canonicalPath(path)),
      );
      if (relevant.length > 0 && (await workspace.refresh(relevant))) this.changed(workspace);
    }
    const isEdit = (path: string): boolean => !path.endsWith('weft.json') && this.find(path) !== undefined;
    if (paths.length > 20 || !paths.every(isEdit)) this.search();
    this.unknown.dismiss(folders, this.consulted);
  }

  async takeAnyChanges(): Promise<void> {
    for (const workspace of this.all) if (await workspace.refresh()) this.changed(workspace);
    this.search();
  }

  search(): void {
    this.found = [...this.folders].map((folder) => this.disk.findProjects(folder, this.languages));
  }

  /** Loads the projects that are called for, and lets go of the others. */
  async arrange(): Promise<void> {
    const rooted = new Map<string, Workspace>();
    const lone = new Map<string, Workspace>();
    const keep = async (root: string): Promise<void> => {
      const known = rooted.get(root) ?? this.rooted.get(root);
      const isCurrent = known && this.trusted.get(known) === this.trusts(root);
      const workspace = isCurrent ? known : await this.loadNew(root);
      if (workspace) rooted.set(root, workspace);
    };
    for (const root of this.found.flatMap(({ roots }) => roots)) await keep(root);

    const places = new Map<string, string>();
    const isHeld = (path: string, among = [...rooted.values()]): boolean => {
      const held = this.find(path, among);
      if (held) places.set(path, held.workspace.diskPath(held.file) ?? path);
      return held !== undefined;
    };
    for (const { path, isFile } of this.texts.values()) {
      if (isHeld(path)) continue;
      const isWeft = this.languages.some(({ extension }) => path.toLowerCase().endsWith(extension));
      const folder = isWeft
        ? [...this.folders].findLast((candidate) => this.disk.isWithin(candidate, path))
        : undefined;
      const root = isFile ? (this.disk.findRoot(this.paths.dirname(path)) ?? folder) : undefined;
      if (root !== undefined) await keep(root);
      if (isHeld(path) || !isWeft) continue;
      const workspace = this.lone.get(path) ?? (await this.loadNew(this.paths.dirname(path), [path]));
      if (workspace && isHeld(path, [workspace])) lone.set(path, workspace);
    }
    this.places = places;
    this.textsByPlace = new Map([...places].map(([path, place]) => [place, this.texts.get(path)!]));

    const before = this.all;
    [this.rooted, this.lone] = [rooted, lone];
    this.speakers = inSpeakingOrder(this.disk, [...rooted.values()], this.folders);
    const after = this.all;
    // Which project speaks for a file may have changed with any that came or went.
    if (before.length !== after.length || before.some((workspace) => !after.includes(workspace))) {
      for (const workspace of new Set([...before, ...after])) this.changed(workspace);
    }
  }

  private rootsAbove(path: string): string[] {
    const parent = this.paths.dirname(path);
    const root = parent === path ? undefined : this.disk.findRoot(parent);
    return root === undefined ? [] : [root, ...this.rootsAbove(root)];
  }

  /** The user's trust covers the folders that they have opened. It reaches neither upward nor through a link. */
  private trusts(root: string): boolean {
    const { disk } = this;
    return [...this.folders].some((folder) => disk.isWithin(disk.canonicalPath(folder), disk.canonicalPath(root)));
  }

  private async loadNew(root: string, only?: string[]): Promise<Workspace | undefined> {
    const plugins = this.trusts(root);
    const texts = [...this.texts].map(([path, { text }]): [string, string] => [path, text]);
    const workspace = await this.load({ root, only, plugins, texts });
    if (workspace) this.trusted.set(workspace, plugins);
    return workspace;
  }
}
