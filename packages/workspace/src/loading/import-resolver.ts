import { closestName } from '@weft-lang/model';
import { canonicalPath, foldersUpward, isWithin } from '../files/paths.js';
import type { Host } from '../host.js';
import type { FileSource } from '../sources/file-source.js';
import { consultRefs } from '../sources/git-folders.js';
import { WeftError } from '../weft-error.js';
import { formerRoot } from './former-root.js';

/** A file or a folder whose Weft files belong together: the project, or what one quoted import brings. */
export interface Origin {
  source: FileSource;
  /** Absolute and without links. */
  real: string;
  /** The revision as it was written, for what an import takes from git. */
  revision?: string;
}

/** Finds what quoted imports lead to. One serves one scan, since a branch may have moved by the next. */
export class ImportResolver {
  /** The commits in use, for the next resolver to take over. */
  readonly commits = new Map<string, FileSource>();
  private readonly answers = new Map<string, string | WeftError>();

  constructor(
    private readonly host: Host,
    private readonly disk: FileSource,
    private readonly isWeftFile: (name: string) => boolean,
    private readonly earlier?: Map<string, FileSource>,
  ) {}

  /** Throws a `WeftError` that says what is missing. */
  resolve(written: string, revision: string | undefined, file: string, from: Origin): Origin {
    if (written.trim() === '' || written.includes('\0')) {
      throw new WeftError('An import needs a path or the name of an npm package between its quotes');
    }
    const { paths } = this.host;
    const path = written.replaceAll('\\', '/');
    const root = from.source.status(from.real)?.kind === 'file' ? paths.dirname(from.real) : from.real;
    const candidates = /^\.\/?$/.test(path)
      ? [root]
      : [paths.resolve(paths.dirname(file), path), paths.resolve(root, path)];
    const isPath = /^\.\.?(\/|$)/.test(path) || paths.isAbsolute(path);
    const installed = isPath ? undefined : this.findPackage(path, file);
    if (revision !== undefined) {
      if (!installed) return this.atRevision(written, revision, candidates, { ...from, real: root });
      const hint = `Install that version under another name, with "npm install NAME@npm:${path}@VERSION", and import NAME.`;
      throw new WeftError(`"${written}" is an npm package, which has no git revisions`, hint);
    }

    // An installed package may be a link into the repository, and then has a state in every commit.
    const places = installed ? [installed.real] : candidates;
    const target = places.map((place) => this.beside(from, place)).find(Boolean) ?? installed;
    if (target?.real === from.real && target.source === from.source) {
      throw new WeftError(
        `"${written}" is this project itself, whose names need no import`,
        `To import an earlier state, name its revision: import "${written}" at "v1.0" as baseline`,
      );
    }
    if (target) return target;
    if (isPath || (paths.extname(path) && !path.startsWith('@')))
      throw missingPath(written, candidates[0], from.source);
    const name = /^(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? path;
    if (name !== path && this.findPackage(name, file))
      throw new WeftError(`The npm package ${name} has no "${path.slice(name.length + 1)}"`);
    throw new WeftError(
      `The npm package ${name} is not installed`,
      `Run "npm install ${name}" in the project's folder. A file or a folder is imported by its path, such as "./vendor".`,
    );
  }

  /** The repository around a path, as of a revision. */
  sourceAt(path: string, revision: string): FileSource {
    const { repository, commit } = this.commitAt(path, revision);
    const key = `${repository}\0${commit}`;
    const source = this.commits.get(key) ?? this.earlier?.get(key) ?? this.host.git!.filesAt(repository, commit);
    this.commits.set(key, source);
    return source;
  }

  commitAt(path: string, revision: string): { repository: string; commit: string } {
    const { git } = this.host;
    if (!git) {
      throw new WeftError(
        `The revision "${revision}" cannot be read here, because Weft runs without git`,
        'Check this project with the weft command, in a clone of its repository.',
      );
    }
    const repository = this.remembered(path, () => git.repositoryOf(path));
    const commit = this.remembered(`${repository}\0${revision}`, () => {
      consultRefs(this.disk, repository);
      return git.resolveCommit(repository, revision);
    });
    return { repository, commit };
  }

  private atRevision(written: string, revision: string, candidates: string[], home: Origin): Origin {
    let failure: unknown;
    for (const candidate of candidates) {
      try {
        const source = this.sourceAt(candidate, revision);
        const path = isWithin(source.paths, source.repository!, candidate)
          ? candidate
          : canonicalPath(this.host, candidate);
        // The project's folder may have been there then, with the project in a folder below it.
        const found = path === home.real ? undefined : source.realPath(path);
        const real = found ?? source.realPath(this.formerPath(path, home, source, revision));
        if (real) return { source, real, revision };
        const hint = 'Give the path that it had then, or a revision in which it was committed.';
        failure ??= new WeftError(`There is no "${written}" at revision "${revision}"`, hint);
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }

  /** Where a path in a project was at a revision, since which the project may have moved. */
  private formerPath(path: string, { source: now, real: root }: Origin, then: FileSource, revision: string): string {
    const { paths, git } = this.host;
    if (!isWithin(paths, root, path) || !isWithin(paths, then.repository!, root)) return path;
    const { commit } = this.commitAt(path, revision);
    const former = this.remembered(
      `${root}\0${commit}\0former`,
      () => formerRoot(git!, { root, now, then, commit, isWeftFile: this.isWeftFile }) ?? root,
    );
    return paths.join(former, paths.relative(root, path));
  }

  /** From a commit, a path stays in that commit as far as the repository reaches. */
  private beside({ source, revision }: Origin, path: string): Origin | undefined {
    const origin =
      source.repository && isWithin(this.host.paths, source.repository, path)
        ? { source, revision }
        : { source: this.disk };
    const real = origin.source.realPath(path);
    return real === undefined ? undefined : { ...origin, real };
  }

  private findPackage(name: string, file: string): Origin | undefined {
    for (const folder of foldersUpward(this.host.paths, this.host.paths.dirname(file))) {
      const real = this.disk.realPath(this.host.paths.join(folder, 'node_modules', name));
      if (real) return { source: this.disk, real };
    }
    return undefined;
  }

  private remembered(question: string, ask: () => string): string {
    let answer = this.answers.get(question);
    try {
      answer ??= ask();
    } catch (error) {
      if (!(error instanceof WeftError)) throw error;
      answer = error;
    }
    this.answers.set(question, answer);
    if (answer instanceof WeftError) throw answer;
    return answer;
  }
}

function missingPath(written: string, path: string, source: FileSource): WeftError {
  const name = written.split(/[\\/]/).at(-1)!;
  let near: string | undefined;
  try {
    const names = source.list(source.paths.dirname(path)).map((entry) => entry.name);
    near = closestName(name, names) ?? names.find((candidate) => candidate.startsWith(`${name}.`));
  } catch {
    // The folder is missing too.
  }
  const suggestion = near ? `. Did you mean "${written.slice(0, written.length - name.length)}${near}"?` : '';
  return new WeftError(
    `There is no file or folder "${written}"${suggestion}`,
    near
      ? undefined
      : 'The path starts at the folder of this file. For a submodule, run "git submodule update --init".',
  );
}
