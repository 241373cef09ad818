import { type FileInput, Project, type Review } from '@weft-lang/model';
import { type Language, readExpression } from '@weft-lang/services';
import type { Untraced } from './code/untraced.js';
import { hasLostLock } from './evidence/lost-lock.js';
import { inputTexts } from './facts/input-texts.js';
import { canonicalPath, isWithin, relativePath } from './files/paths.js';
import type { Host, Paths } from './host.js';
import { ignoredParts, movedParts } from './loading/doubtful-parts.js';
import { standInsForNamed } from './loading/named-gaps.js';
import { INCOMPLETE } from './loading/missing-parts.js';
import { borrowedParts } from './loading/borrowed.js';
import { type Answers, NamedFiles } from './loading/named-files.js';
import {
  inputOf,
  type PlacedFile,
  placeKey,
  sameImports,
  sameInput,
  sameJson,
  withProblems,
} from './loading/placed-file.js';
import { projectThen } from './loading/project-then.js';
import { relateSources } from './loading/related-sources.js';
import { Revisions } from './loading/revisions.js';
import { type Scan, Scanner, type WorkspaceOptions } from './loading/scanner.js';
import { unknownKinds } from './settings/kind-names.js';
import { unknownRuleCodes } from './settings/rule-codes.js';
import type { Settings } from './settings/settings.js';
import { DiskSource } from './sources/disk-source.js';
import { placedMessage, WeftError } from './weft-error.js';

/** How a project knows a file. A file of `project.files` will do. */
export interface FileName {
  path: string;
  library?: string;
}

/**
 * Loads a project from a host. Faults in its files, settings included, become the project's diagnostics.
 * Throws a `WeftError` only for a root or a revision that is not there.
 */
export function loadWorkspace(options: WorkspaceOptions & { host: Host }): Promise<Workspace> {
  if (options.host) return Workspace.load(options.host, options);
  return Promise.reject(
    new TypeError('Outside Node, loadWorkspace needs a "host", such as that of @weft-lang/workspace/memory'),
  );
}

/**
 * A project and its tie to the host's files. Updates run in the order of their calls, and each resolves to whether
 * the project has changed. After any series of them, the project equals a freshly loaded one.
 */
export class Workspace {
  /** Absolute. */
  readonly root: string;
  private readonly realRoot: string;
  private readonly isInteractive: boolean | undefined;
  private readonly writesCache: boolean;
  private readonly findDoubt: WorkspaceOptions['doubt'];
  private doubt: string | undefined;
  private readonly paths: Paths;
  private readonly disk: DiskSource;
  private readonly scanner: Scanner;
  private scan!: Scan;
  private current!: Project;
  private placed = new Map<string, { file: PlacedFile; input?: FileInput }>();
  private readonly named: NamedFiles;
  /** Stand-ins for what is missing of the files that tests name. */
  private namedGaps: PlacedFile[] = [];
  private readonly revisions: Revisions;
  /** The project that has been given the snapshots of `revisions`. */
  private informed?: Project;
  /** Where each open text's path led when it was set. */
  private readonly open = new Map<string, string>();
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly host: Host,
    options: WorkspaceOptions,
  ) {
    this.paths = host.paths;
    this.disk = new DiskSource(host);
    this.root = this.paths.resolve(options.root);
    this.realRoot = canonicalPath(this.host, this.root);
    this.named = new NamedFiles({
      root: this.realRoot,
      source: () => this.scan.source,
      languages: () => this.scan.languages,
      placed: (file) => this.placed.get(placeKey(file))?.file,
    });
    this.isInteractive = options.isInteractive;
    this.findDoubt = options.doubt;
    this.writesCache = options.cache?.write === true;
    const only = options.only?.map((path) => this.paths.resolve(this.root, path));
    const resultsFrom = options.resultsFrom?.map((path) => canonicalPath(this.host, path));
    this.scanner = new Scanner(host, this.realRoot, { ...options, only, resultsFrom }, this.disk);
    const cache = options.cache && { ...options.cache, write: false };
    const earlier = { ...options, cache, results: [], onlyResults: true, texts: [], onProgress: undefined };
    this.revisions = new Revisions({
      commitOf: (revision) => this.scanner.commitOf(revision),
      projectAt: (revision) =>
        projectThen(this, {
          load: (root) =>
            new Workspace(host, {
              ...earlier,
              revision,
              root,
              pluginsFrom: options.pluginsFrom ?? this.realRoot,
            }).scanned(),
          formerFolder: (files) => host.git!.formerFolder(this.realRoot, revision, files),
        }),
      isAncestor: (earlier, later) => host.git!.isAncestor(host.git!.repositoryOf(this.realRoot), earlier, later),
      cache: () => (this.settings.plugins.length > 0 || only ? undefined : this.scanner.contents.facts.cache),
      writesCache: this.writesCache,
    });
    for (const [path, text] of options.texts ?? []) this.overlay(path, text);
  }

  /** @internal */
  static async load(host: Host, options: WorkspaceOptions): Promise<Workspace> {
    const workspace = new Workspace(host, options);
    if (
      !options.only &&
      options.revision === undefined &&
      workspace.disk.status(workspace.realRoot)?.kind !== 'folder'
    ) {
      throw new WeftError(`There is no folder ${workspace.root}`);
    }
    await workspace.inTurn(() => workspace.rescan());
    return workspace;
  }

  /** Another object once the plugins have changed, so do not keep it across an update. */
  get project(): Project {
    return this.current;
  }

  get settings(): Settings {
    return this.scan.settings.settings;
  }

  /** Whether the project has a `weft.json`. */
  get hasSettings(): boolean {
    return this.scan.settingsFile !== undefined;
  }

  /** With those of the plugins. */
  get languages(): readonly Language[] {
    return this.scan.languages;
  }

  /** The content of `weft.lock`. */
  get reviews(): readonly Review[] {
    return this.scan.reviews;
  }

  /** Faults in the settings, the results and the lock, after which no verdict can be trusted. Each names its place. */
  get faults(): WeftError[] {
    const { settingsFile, files } = this.scan;
    return [settingsFile ?? [], files.filter(({ role }) => role === 'results' || role === 'text')]
      .flat()
      .filter(({ library }) => library === undefined)
      .flatMap(({ path, content: { text, facts } }) => {
        const problem = facts.problems.find(({ code }) => code !== 'unmatched-results' && code !== INCOMPLETE);
        return problem ? new WeftError(placedMessage(path, text, problem), problem.hint) : [];
      });
  }

  /** The parts of the project and of its imports that are missing here, also where `incomplete-project` is turned off. */
  get missingParts(): WeftError[] {
    return this.current.files.flatMap(({ path, text, facts }) =>
      facts.problems
        .filter(({ code }) => code === INCOMPLETE)
        .map((problem) => new WeftError(text ? placedMessage(path, text, problem) : problem.message, problem.hint)),
    );
  }

  /** The Weft files, and the sources with tags, that git tracks and that only a `.gitignore` keeps out of the project. */
  get ignoredFiles(): string[] {
    const { contents } = this.scanner;
    return ignoredParts(this.host.git, this.realRoot, this.scan, (text) => contents.hasTags(text, this.settings.tags));
  }

  /** Whether `weft.lock` is missing or blank although the project has had one. */
  get hasLostLock(): boolean {
    return hasLostLock(this.host, this.realRoot);
  }

  /** The submodules that the project reads or searches, and that are not at the commit which git records. */
  get movedSubmodules(): string[] {
    return movedParts(this.host.git, this.realRoot, this.scan);
  }

  /** For a project at a revision: the imports and plugins that were read as they are today, and may have differed then. */
  get borrowedParts(): string[] {
    const { source: commit, files } = this.scan;
    if (commit === this.disk) return [];
    return borrowedParts({ commit, disk: this.disk, root: this.realRoot }, files, this.settings.plugins);
  }

  /** The folders in which a change can matter, not counting those below them. Some may not exist. */
  get folders(): string[] {
    return [...this.disk.consulted.keys()];
  }

  /** Whether a change that a watcher of `folders` reports can matter. In a folder above the project, few do. */
  heeds(path: string): boolean {
    const names = this.disk.consulted.get(this.paths.dirname(path));
    return names === 'all' || names?.has(this.paths.basename(path)) || this.disk.consulted.has(path);
  }

  /** The absolute path of a file of the project. What comes from git has none. */
  diskPath(name: FileName): string | undefined {
    const file = this.placed.get(placeKey(name))?.file;
    if (!file || file.source !== this.disk || file.real === '') return undefined;
    if (!file.library && !file.path.startsWith('../')) return this.paths.resolve(this.root, file.path);
    return isWithin(this.paths, this.realRoot, file.real)
      ? this.paths.join(this.root, this.paths.relative(this.realRoot, file.real))
      : file.real;
  }

  /** How the project knows the file at a path on the disk, preferring its own files to those of a library. */
  fileAt(path: string): FileName | undefined {
    const files = this.filesAt(canonicalPath(this.host, this.paths.resolve(this.root, path))).filter(
      (file) => this.placed.get(placeKey(file))?.input,
    );
    const file = files.find(({ library }) => !library) ?? files[0];
    return file && { path: file.path, library: file.library };
  }

  /** Has an editor's text count in place of the file at a path, which need not exist. */
  setText(path: string, text: string): Promise<boolean> {
    return this.inTurn(async () => {
      const before = this.open.get(this.paths.resolve(this.root, path));
      const real = this.overlay(path, text);
      const isRead = this.scanner.contents.has(real) || this.named.wasRead(real);
      if (real === before && this.paths.basename(real) !== '.gitignore' && !isRead) return false;
      return this.update([real]);
    });
  }

  /** Has the disk count again, after `setText`. */
  dropText(path: string): Promise<boolean> {
    return this.inTurn(() => this.update([this.overlay(path, undefined)]));
  }

  /** Takes in that files or folders were created, changed or deleted. Without paths, looks for changes everywhere. */
  refresh(paths: Iterable<string> = []): Promise<boolean> {
    const absolute = [...paths].map((path) => this.paths.resolve(this.root, path));
    return this.inTurn(() => {
      const reals = absolute.map((path) => canonicalPath(this.host, path));
      this.scanner.contents.distrust(new Set(reals));
      // A link may have changed as well as what it leads to.
      const isDirect = (path: string, index: number): boolean =>
        relativePath(this.paths, this.root, path) === relativePath(this.paths, this.realRoot, reals[index]) ||
        path === reals[index];
      return absolute.length > 0 && absolute.every(isDirect) ? this.update(reals) : this.rescan();
    });
  }

  /**
   * Gives what `compute` gives, or takes that from the cache if the last call had the very same project.
   * `compute` must read nothing but the project, and give plain data.
   */
  remember<T>(topic: string, compute: (project: Project) => T): T {
    const { cache } = this.scanner.contents.facts;
    // We cannot tell when a plugin's rules have changed.
    if (!cache || !this.writesCache || this.settings.plugins.length > 0) return compute(this.current);
    const files = [...this.placed.values()].map(({ input }) => input);
    if (!files.some((file) => file?.language)) return compute(this.current);
    const [key, name] = [
      cache.keyOf(topic, inputTexts(files, [this.settings, this.reviews, this.revisions.state])),
      'answer',
    ];
    const known = cache.read<{ value: T; answers: Answers }>(key, name);
    if (known && !this.named.differFrom(known.answers)) return known.value;
    const value = compute(this.current);
    cache.write(key, { value, answers: this.named.answers }, name);
    return value;
  }

  /** The functions and tests under `sources` that no tag covers. This parses the files without tags too. */
  async untraced(): Promise<Untraced> {
    const sources = this.scan.files.filter(({ role }) => role === 'tags');
    return (await import('./code/untraced.js')).findUntraced(this.project, sources);
  }

  private inTurn(update: () => Promise<boolean>): Promise<boolean> {
    const outcome = this.queue
      .then(update)
      .then(async (changed) => (await this.followRevisions()) || changed)
      .then((changed) => this.followDoubt() || changed);
    this.queue = outcome.catch(() => {});
    return outcome;
  }

  /** Without following the revisions that it names in turn. */
  private async scanned(): Promise<Workspace> {
    await this.rescan();
    return this;
  }

  private async followRevisions(): Promise<boolean> {
    const before = this.revisions.state;
    const snapshots = await this.revisions.snapshotsFor(this.current.revisions);
    if (before === this.revisions.state && this.informed === this.current) return false;
    (this.informed = this.current).setSnapshots(snapshots);
    return true;
  }

  private followDoubt(): boolean {
    const before = this.doubt;
    this.doubt = this.findDoubt?.(this);
    if (this.doubt !== before) this.current.hostChanged();
    return this.doubt !== before;
  }

  private overlay(path: string, text: string | undefined): string {
    const absolute = this.paths.resolve(this.root, path);
    const real = canonicalPath(this.host, absolute);
    this.disk.overlay(this.open.get(absolute) ?? real);
    if (text === undefined) this.open.delete(absolute);
    else this.open.set(absolute, real);
    this.disk.overlay(real, text);
    return real;
  }

  private filesAt(real: string): PlacedFile[] {
    const { files, settingsFile } = this.scan;
    return files.concat(settingsFile ?? []).filter((file) => file.real === real && file.source === this.disk);
  }

  /** An edit that leaves the set of files as it is needs no new scan. */
  private async update(reals: string[]): Promise<boolean> {
    if (reals.length > 100) return this.rescan();
    const edited = [...new Set(reals)].map((real) => this.filesAt(real));
    const isPlain = ({ role, real, failure }: PlacedFile): boolean =>
      role !== 'text' &&
      !failure &&
      !this.named.wasRead(real) &&
      this.paths.basename(real) !== '.gitignore' &&
      this.disk.status(real)?.kind === 'file';
    if (!edited.every((files) => files.length > 0 && files.every(isPlain))) return this.rescan();
    const files = edited.flat();
    const contents = await this.scanner.contents.read(files);
    if (!files.every(({ content }, index) => sameImports(content, contents[index]))) return this.rescan();
    for (const [index, file] of files.entries()) file.content = contents[index];
    const sources = files.some(({ role }) => role === 'tags')
      ? this.scan.files.filter(({ role }) => role === 'tags')
      : [];
    await relateSources(sources, this.scanner.contents.facts);
    let changed = false;
    for (const file of new Set([...files, ...sources])) changed = this.place(file) || changed;
    changed = this.placeNamedGaps() || changed;
    return this.placeSettings() || changed;
  }

  private async rescan(): Promise<boolean> {
    const [before, scan] = [this.scan as Scan | undefined, await this.scanner.scan()];
    this.scan = scan;
    const isNew = scan.languages !== before?.languages;
    if (isNew) {
      this.current = new Project(scan.languages, {
        isInteractive: this.isInteractive,
        readExpression,
        doubt: this.findDoubt && (() => this.doubt),
        fileExists: (path) => this.named.exists(path),
        goModuleIn: (folder) => this.named.goModuleIn(folder),
        fileDigest: (path, namedIn) => this.named.digest(path, namedIn),
      });
      this.placed = new Map();
    }

    let changed = isNew;
    const keys = new Set(scan.files.concat(scan.settingsFile ?? [], this.namedGaps).map(placeKey));
    for (const [key, { input }] of this.placed) {
      if (keys.has(key)) continue;
      this.placed.delete(key);
      if (input) this.current.removeFile(input.path, input.library);
      changed ||= input !== undefined;
    }
    for (const file of scan.files) changed = this.place(file) || changed;
    changed = this.placeNamedGaps() || changed;
    changed = this.placeSettings() || changed;

    if (isNew || !sameJson(before.reviews, scan.reviews)) {
      this.current.setReviews(scan.reviews);
      changed = true;
    }
    if (isNew || !sameJson(before.settings.settings.rules, this.settings.rules)) {
      this.current.setSeverities(this.settings.rules);
      changed = true;
    }
    if (isNew || !sameJson(before.settings.settings.review, this.settings.review)) {
      this.current.setReviewIgnores(this.settings.review.ignore);
      changed = true;
    }
    this.current.setWaivingSettings({
      ignoredFailures: this.settings.results.flatMap(({ ignore = [], product }) => (product ? [] : ignore)),
      ignoredByProduct: this.settings.results.flatMap(({ ignore = [], product }) =>
        product ? ignore.map((pattern) => [product, pattern] as const) : [],
      ),
      reasons: scan.settings.comments,
    });
    if (this.named.differFrom()) {
      this.current.hostChanged();
      changed = true;
    }
    return changed;
  }

  private place(file: PlacedFile): boolean {
    const [key, input] = [placeKey(file), inputOf(file)];
    const before = this.placed.get(key)?.input;
    this.placed.set(key, { file, input });
    if (sameInput(before, input)) return false;
    if (input) this.current.setFile(input);
    else this.current.removeFile(file.path, file.library);
    return true;
  }

  /** Any edit can change which files the tests name. */
  private placeNamedGaps(): boolean {
    const before = this.namedGaps;
    this.namedGaps = standInsForNamed(this.current, this.realRoot, this.scan);
    const gone = before.filter(({ path }) =>
      [this.namedGaps, this.scan.files].every((files) => !files.some((file) => file.path === path && !file.library)),
    );
    for (const file of gone) if (this.placed.delete(placeKey(file))) this.current.removeFile(file.path);
    return this.namedGaps.filter((file) => this.place(file)).length + gone.length > 0;
  }

  /** Any edit can declare or remove a rule or a kind that the settings name. */
  private placeSettings(): boolean {
    const { settingsFile, settings, languages, files, complete } = this.scan;
    if (!settingsFile) return false;
    const unknown = [
      ...unknownRuleCodes(settings, this.current.rules, files),
      ...unknownKinds(settings, languages, files),
    ];
    return this.place(withProblems(settingsFile, complete ? unknown : []));
  }
}
