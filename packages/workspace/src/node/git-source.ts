import { existsSync } from 'node:fs';
import nodePaths, { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { isWithin } from '../files/paths.js';
import type { FileStatus, FolderEntry } from '../host.js';
import type { FileSource } from '../sources/file-source.js';
import { WeftError } from '../weft-error.js';
import { git } from './git.js';

interface GitObject extends FolderEntry {
  id: string;
  size: number;
  /** Whose object store has it. */
  repository: string;
  entries?: FolderEntry[];
  /** Its files are listed on first use. */
  unlisted?: boolean;
}

const MAX_LINKS = 40;

/** The files of one commit, read from git's objects and never from the work tree. */
export class GitSource implements FileSource {
  readonly paths = nodePaths;
  private readonly objects = new Map<string, GitObject>();
  private fetched = new Map<string, Buffer>();

  constructor(
    readonly repository: string,
    readonly commit: string,
  ) {
    this.objects.set(repository, { name: '', kind: 'folder', id: commit, size: 0, repository, entries: [] });
    this.listCommit(repository, commit);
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
    return object && object.kind !== 'link' ? { kind: object.kind, size: object.size, stamp: object.id } : undefined;
  }

  list(folder: string): FolderEntry[] {
    this.listSubmodule(folder);
    return this.objects.get(folder)?.entries ?? [];
  }

  read(path: string): Buffer {
    if (!this.fetched.has(path)) this.fetch([path]);
    const content = this.fetched.get(path);
    this.fetched.delete(path);
    if (!content) throw new WeftError('this clone lacks its content; run "git fetch"');
    return content;
  }

  prefetch(paths: string[]): void {
    this.fetched = new Map();
    this.fetch(paths);
  }

  private fetch(paths: string[]): void {
    for (const repository of new Set(paths.map((path) => this.objects.get(path)!.repository))) {
      const own = paths.filter((path) => this.objects.get(path)!.repository === repository);
      const output = git(repository, ['cat-file', '--batch'], own.map((p) => `${this.objects.get(p)!.id}\n`).join(''));
      let offset = 0;
      for (const path of own) {
        const start = output.indexOf('\n', offset) + 1;
        const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
        if (!Number.isNaN(size)) this.fetched.set(path, output.subarray(start, start + size));
        offset = Number.isNaN(size) ? start : start + size + 1;
      }
    }
  }

  /** A submodule that was never checked out is an empty folder, as it is on the disk. */
  private listSubmodule(folder: string): void {
    const object = this.objects.get(folder);
    if (!object?.unlisted) return;
    if (existsSync(join(folder, '.git'))) this.listCommit(folder, object.id);
    object.unlisted = false;
  }

  private listCommit(repository: string, commit: string): void {
    const listing = git(repository, ['ls-tree', '-r', '-t', '-l', '-z', '--full-tree', commit]).toString();
    for (const [, mode, type, id, size, name] of listing.matchAll(/(\d+) (\w+) (\w+) +(\S+)\t([^\0]+)\0/g)) {
      const path = join(repository, name);
      const kind = type !== 'blob' ? 'folder' : mode === '120000' ? 'link' : 'file';
      const object: GitObject = { name: basename(path), kind, id, size: Number(size) || 0, repository };
      if (kind === 'folder') Object.assign(object, { entries: [], unlisted: type === 'commit' });
      this.objects.set(path, object);
      this.objects.get(dirname(path))?.entries?.push(object);
    }
  }
}
