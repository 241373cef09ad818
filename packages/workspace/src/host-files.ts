import type { Review } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { findAbsentProjects, findAbsentSubmodules, findNeighbours } from './discovery/find-neighbours.js';
import { findProjects } from './discovery/find-projects.js';
import { findRoot } from './discovery/find-root.js';
import { type LockOptions, writeLock } from './evidence/write-lock.js';
import type { Encoding } from './files/encoding.js';
import { canonicalPath, isWithin } from './files/paths.js';
import { readText } from './files/read-file.js';
import { readWithin } from './files/read-within.js';
import type { Host } from './host.js';
import { DiskSource } from './sources/disk-source.js';
import { gitFoldersAround } from './sources/git-folders.js';

/** For any host, what the functions of the same names do on Node's disk. */
export class HostFiles {
  constructor(readonly host: Host) {}

  /** The one spelling of a path, without links and in its true case, as far as the path exists. */
  canonicalPath(path: string): string {
    return canonicalPath(this.host, path);
  }

  /** Whether an absolute path is the folder or lies below it. */
  isWithin(folder: string, path: string): boolean {
    return isWithin(this.host.paths, folder, path);
  }

  exists(path: string): boolean {
    return this.host.files.status(path) !== undefined;
  }

  /** Reads a text file that the user named, and refuses a binary or damaged one. */
  readText(path: string): { text: string; encoding: Encoding } {
    return readText(this.host, path);
  }

  /** A file that someone's text names. It must lie in the folder or below it, and not be hidden. */
  readWithin(folder: string, path: string): Uint8Array | undefined {
    return readWithin(this.host, folder, path);
  }

  /** The nearest folder from `start` upward that has a `weft.json`, if there is one. */
  findRoot(start: string): string | undefined {
    return findRoot(this.host, start);
  }

  /** The roots of the projects that have files in a folder, and the folders in which a change could alter that. */
  findProjects(folder: string, languages: readonly Language[]): { roots: string[]; folders: string[] } {
    return findProjects(this.host, folder, languages);
  }

  /** The roots of the projects in the repository around a path that may use files outside their own folders. */
  findNeighbours(path: string, languages: readonly Language[]): string[] {
    return findNeighbours(this.host, path, languages);
  }

  /** The roots of the projects that a sparse checkout around a path leaves out. */
  findAbsentProjects(path: string): string[] {
    return findAbsentProjects(this.host, path);
  }

  /** The submodules of the checkout around a path that are not checked out. */
  findAbsentSubmodules(path: string): string[] {
    return findAbsentSubmodules(this.host, path);
  }

  /** The git command that has stopped in the checkout around a path, if a step that it has left adds a line with the word. */
  stoppedBefore(path: string, word: RegExp): string | undefined {
    const top = this.findCheckout(path);
    return top && this.host.git?.stoppedBefore?.(top, word);
  }

  /** The top of the innermost git checkout around a path. */
  findCheckout(path: string): string | undefined {
    return gitFoldersAround(new DiskSource(this.host), path)?.top;
  }

  /** Replaces the reviews in the project's `weft.lock`, unless that has lines which would be lost. */
  writeLock(root: string, reviews: readonly Review[], options?: LockOptions): void {
    writeLock(this.host, root, reviews, options);
  }
}
