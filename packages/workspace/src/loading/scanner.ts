import type { Review } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import type { FoundFile } from '../discovery/find-files.js';
import { LOCK_FILE, parseLock } from '../evidence/lock.js';
import { type Acceleration, FactSource } from '../facts/fact-source.js';
import { canonicalPath, foldersUpward, relativePath } from '../files/paths.js';
import type { Host } from '../host.js';
import { type ParsedSettings, parseSettings, SETTINGS_FILE, settingsProblem } from '../settings/settings.js';
import type { DiskSource } from '../sources/disk-source.js';
import type { FileSource, Gap } from '../sources/file-source.js';
import type { WeftError } from '../weft-error.js';
import type { Workspace } from '../workspace.js';
import { loadResults, loadSources, type ResultsOptions } from './evidence-files.js';
import { FileContents } from './file-contents.js';
import { ImportResolver, type Origin } from './import-resolver.js';
import { pluginProblem, standInsFor } from './missing-parts.js';
import { type PlacedFile, withProblems } from './placed-file.js';
import { findWeftFiles, languageOf, type Loader, loadWeftFiles, readBeside } from './weft-files.js';

export interface WorkspaceOptions extends ResultsOptions, Acceleration {
  /** Where the files are. In Node, the disk by default. */
  host?: Host;
  /** The project's folder. */
  root: string;
  /** The languages before plugins. */
  languages: readonly Language[];
  /** With `false`, no code that `weft.json` names is run. For a project that is not trusted. */
  plugins?: boolean;
  /** Loads the project as it was at this git revision. */
  revision?: string;
  /** Where plugins are sought, if not at the root: for a revision since which the project has moved. */
  pluginsFrom?: string;
  /** Makes these files the whole project: nothing is sought, and no settings are read. They need not be on the disk. */
  only?: string[];
  /** Texts that count in place of their files from the start, by absolute path. */
  texts?: Iterable<[string, string]>;
  /** For an editor: what takes seconds to work out is left unknown, with a diagnostic that says so. */
  isInteractive?: boolean;
  /** For a host that may lack a part of the project: says what, after each update. While it does, no item passes. */
  doubt?(workspace: Workspace): string | undefined;
  onProgress?(done: number, total: number): void;
}

/** All that a project is made of, at one moment. */
export interface Scan {
  source: FileSource;
  /** The same list for as long as the plugins stay the same. */
  languages: readonly Language[];
  /** Whether every plugin has brought its languages, and no file is missing. */
  complete: boolean;
  settings: ParsedSettings;
  settingsFile?: PlacedFile;
  reviews: Review[];
  files: PlacedFile[];
  /** What the checkout lacks, and no search for files has asked for. */
  unreachedGaps: Gap[];
}

/** Works out what a project is made of. Each scan starts afresh, except that unchanged files are not read again. */
export class Scanner {
  contents: FileContents;
  private languages: readonly Language[];
  private resolver?: ImportResolver;

  /** @param root Absolute and without links. */
  constructor(
    private readonly host: Host,
    private readonly root: string,
    private readonly options: WorkspaceOptions,
    private readonly disk: DiskSource,
  ) {
    this.languages = options.languages;
    this.contents = this.createContents();
  }

  async scan(): Promise<Scan> {
    const { root, disk, options } = this;
    disk.consulted.clear();
    const isWeftFile = (name: string): boolean => languageOf(this.languages, name) !== undefined;
    const resolver = (this.resolver = new ImportResolver(this.host, disk, isWeftFile, this.resolver?.commits));
    const source = options.revision === undefined ? disk : resolver.sourceAt(root, options.revision);
    const project: Origin = { source, real: root };
    const beside = async (name: string): Promise<PlacedFile | undefined> =>
      options.only ? undefined : readBeside(this.contents, project, name);

    const settingsFile = await beside(SETTINGS_FILE);
    const parsed = parseSettings(settingsFile?.content.text ?? '');
    const { settings, spans } = parsed;
    const failures = await this.usePlugins(settings.plugins);
    const { languages, contents } = this;
    // A folder without settings may be a part of a project whose settings are not checked out.
    const homes = settingsFile ? [root] : [...foldersUpward(disk.paths, root)];
    const ownFiles = [disk.paths.join(root, LOCK_FILE), ...homes.map((home) => disk.paths.join(home, SETTINGS_FILE))];
    const gaps: Gap[] = options.only ? [] : source.gaps(root).filter(({ real }) => ownFiles.includes(real));
    const loader: Loader = { project, languages, contents, resolver, onGap: (gap) => gaps.push(gap) };

    const found = options.only?.map((path) => this.named(path)) ?? findWeftFiles(loader, project, settings);
    const { files, claimed } = await loadWeftFiles(loader, found);
    const results = await loadResults(loader, parsed, options);
    // Among Weft files and results, such a link is found as a file, and has an error of its own.
    gaps.splice(0, gaps.length, ...gaps.filter(({ cause }) => cause !== 'file-link'));
    const sources = await loadSources(
      loader,
      settings,
      new Set([...claimed, ...results.files.map(({ real }) => real)]),
    );
    const lockFile = await beside(LOCK_FILE);
    const lock = parseLock(lockFile?.content.text ?? '');
    contents.sweep();

    const pluginProblems = [...failures].map(([index, { message, hint }]) =>
      settingsProblem(spans.plugins[index], message, hint),
    );
    const isOff = options.plugins === false;
    const unplugged = settings.plugins.flatMap((name, index) =>
      isOff || failures.has(index) ? pluginProblem(name, spans.plugins[index], isOff) : [],
    );
    const reached = new Set(gaps.map(({ real }) => real));
    return {
      source,
      languages,
      complete: unplugged.length === 0 && gaps.length === 0,
      settings: parsed,
      settingsFile:
        settingsFile &&
        withProblems(settingsFile, [...parsed.problems, ...pluginProblems, ...unplugged, ...results.problems]),
      reviews: lock.reviews,
      unreachedGaps: options.only ? [] : source.gaps(root).filter(({ real }) => !reached.has(real)),
      files: files.concat(
        sources,
        results.files,
        standInsFor(project, gaps),
        lockFile ? withProblems(lockFile, lock.problems) : [],
      ),
    };
  }

  /** What a revision stood for at the last scan. */
  commitOf(revision: string): string {
    return this.resolver!.commitAt(this.root, revision).commit;
  }

  private named(path: string): FoundFile {
    const real = canonicalPath(this.host, path);
    return { path: relativePath(this.host.paths, this.root, real), real };
  }

  private async usePlugins(names: string[]): Promise<Map<number, WeftError>> {
    const { root, options } = this;
    const { languages, failures } =
      options.plugins === false || names.length === 0
        ? { languages: options.languages, failures: new Map<number, WeftError>() }
        : await (
            await import('../settings/plugins.js')
          ).loadPlugins(this.host, options.pluginsFrom ?? root, names, options.languages);
    if (languages.length !== this.languages.length || languages.some((language, i) => language !== this.languages[i])) {
      this.languages = languages;
      this.contents = this.createContents();
    }
    return failures;
  }

  private createContents(): FileContents {
    const { host, root, languages, options } = this;
    const facts = new FactSource(host, { ...options, root, languages, builtIn: options.languages });
    return new FileContents(host.paths, languages, facts);
  }
}
