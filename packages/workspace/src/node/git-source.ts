import { existsSync } from 'node:fs';
import nodePaths, { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { groupBy } from '@weft-lang/model/multimap';
import { isWithin } from '../files/paths.js';
import type { FileStatus, FolderEntry } from '../host.js';
import type { FileSource, Gap } from '../sources/file-source.js';
import { submodulesOf } from '../sources/git-folders.js';
import { WeftError } from '../weft-error.js';
import { GitObjects } from './git-objects.js';
import { gitText } from './git.js';

interface GitObject extends FolderEntry {
  path: string;
  id: string;
  store: GitObjects;
  size?: number;
  entries?: FolderEntry[];
  /** For a submodule whose files are not listed yet, the top of the commit that holds it. */
  parent?: string;
}

const MAX_LINKS = 40;

/** The files of one commit, read from git's objects and never from the work tree. */
export class GitSource implements FileSource {
  readonly paths = nodePaths;
  private readonly objects = new Map<string, GitObject>();
  private readonly unreadable = new Set<string>();
  private fetched = new Map<string, Buffer>();

  constructor(
    readonly repository: string,
    readonly commit: string,
  ) {
    const store = new GitObjects(repository, commit);
    this.objects.set(repository, {
      name: '',
      path: repository,
      kind: 'folder',
      id: commit,
      store,
      size: 0,
      entries: [],
    });
    this.listCommit(repository, store);
  }

  realPath(path: string): string | undefined {
    let rest = path;
    for (let links = 0; links < MAX_LINKS && isWithin(this.paths, this.repository, rest); links++) {
      const segments = relative(this.repository, rest).split(sep).filter(Boolean);
      let current = this.repository;
      while (segments.length > 0 && this.objects.get(current)?.kind === 'folder') {
        this.listSubmodule(current);
        current = join(current, segments.shift()!);
      }
      const kind = this.objects.get(current)?.kind;
      if (kind !== 'link') return kind && segments.length === 0 ? current : undefined;
      rest = resolve(dirname(current), this.read(current).toString(), ...segments);
    }
    return undefined;
  }

  status(path: string): FileStatus | undefined {
    const object = this.objects.get(path);
    if (!object || object.kind === 'link') return undefined;
    return {
      kind: object.kind,
      stamp: object.id,
      // In a partial clone, asking for a size fetches the file.
      get size(): number {
        return (object.size ??= object.store.sizes([object.id])[0]);
      },
    };
  }

  list(folder: string): FolderEntry[] {
    this.listSubmodule(folder);
    return this.objects.get(folder)?.entries ?? [];
  }

  read(path: string): Buffer {
    const { store, id } = this.objects.get(path)!;
    const content = this.fetched.get(path) ?? store.contents([id])[0];
    this.fetched.delete(path);
    if (!content) throw new WeftError('this clone lacks its content; run "git fetch"');
    return content;
  }

  prefetch(paths: string[], maxSize: number): void {
    this.fetched = new Map();
    const wanted = paths.flatMap((path) => this.objects.get(path) ?? []);
    for (const [store, objects] of groupBy(wanted, (object) => object.store)) {
      const sizes = store.sizes(objects.map(({ id }) => id));
      for (const [index, object] of objects.entries()) object.size = sizes[index];
      const small = objects.filter((_, index) => sizes[index] <= maxSize);
      for (const [index, content] of store.contents(small.map(({ id }) => id)).entries()) {
        if (content) this.fetched.set(small[index].path, content);
      }
    }
  }

  gaps(): Gap[] {
    return [...this.unreadable].map((real) => ({ real, cause: 'submodule-commit' }));
  }

  private listSubmodule(folder: string): void {
    const object = this.objects.get(folder);
    if (!object?.parent) return;
    for (const store of this.storesOf(object, object.parent)) {
      try {
        this.listCommit(folder, store);
        object.parent = undefined;
        this.unreadable.delete(folder);
        return;
      } catch (error) {
        if (!(error instanceof WeftError)) throw error;
      }
    }
    this.unreadable.add(folder);
  }

  /** Git keeps the objects of a submodule that was moved or removed, under the name that it had. */
  private storesOf({ path, id }: GitObject, parent: string): GitObjects[] {
    const stores = existsSync(join(path, '.git')) ? [new GitObjects(path, id)] : [];
    const name = submodulesOf(this, parent).find((submodule) => submodule.path === path)?.name;
    if (name === undefined || !existsSync(join(parent, '.git'))) return stores;
    const modules = resolve(parent, gitText(parent, ['rev-parse', '--git-path', 'modules']));
    const kept = join(modules, name);
    if (!isWithin(this.paths, modules, kept) || !existsSync(kept)) return stores;
    return [...stores, new GitObjects(parent, id, [`--git-dir=${kept}`, `--work-tree=${parent}`])];
  }

  private listCommit(top: string, store: GitObjects): void {
    for (const { mode, type, id, path: name } of store.entries()) {
      const path = join(top, name);
      const kind = type !== 'blob' ? 'folder' : mode === '120000' ? 'link' : 'file';
      const object: GitObject = { name: basename(path), path, kind, id, store };
      if (kind === 'folder') Object.assign(object, { size: 0, entries: [] });
      if (type === 'commit') object.parent = top;
      this.objects.set(path, object);
      this.objects.get(dirname(path))?.entries?.push(object);
    }
  }
}
