import type { Review } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import type { LockOptions } from '../evidence/write-lock.js';
import { encodeText as encode, type Encoding } from '../files/encoding.js';
import { readBytes as readHostBytes } from '../files/read-file.js';
import { HostFiles } from '../host-files.js';
import type { WorkspaceOptions } from '../loading/scanner.js';
import { Workspace } from '../workspace.js';
import { nodeHost } from './node-host.js';

// The functions that need no host in Node, since they mean its disk.

const disk = new HostFiles(nodeHost);

/**
 * Loads a project from the disk, or from `host`. Faults in its files, settings included, become the project's
 * diagnostics. Throws a `WeftError` only for a root or a revision that is not there.
 */
export function loadWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  return Workspace.load(options.host ?? nodeHost, options);
}

/** The one spelling of a path on the disk, without links and in its true case, as far as the path exists. */
export function canonicalPath(path: string): string {
  return disk.canonicalPath(path);
}

/** Whether an absolute path is the folder or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return disk.isWithin(folder, path);
}

/** Reads a file that the user named. */
export function readBytes(path: string): Buffer {
  return asBuffer(readHostBytes(nodeHost, path));
}

/** Reads a text file that the user named, and refuses a binary or damaged one. */
export function readText(path: string): { text: string; encoding: Encoding } {
  return disk.readText(path);
}

/** A file that someone's text names. It must lie in the folder or below it, and not be hidden as `.git` and `.env` are. */
export function readWithin(folder: string, path: string): Uint8Array | undefined {
  return disk.readWithin(folder, path);
}

/** The nearest folder from `start` upward that has a `weft.json`, if there is one. */
export function findRoot(start: string): string | undefined {
  return disk.findRoot(start);
}

/**
 * The roots of the projects that have files in a folder: that of each `weft.json` in it or above it, and the folder
 * itself if it has Weft files besides. `folders` are those in which a change could alter the answer.
 */
export function findProjects(folder: string, languages: readonly Language[]): { roots: string[]; folders: string[] } {
  return disk.findProjects(folder, languages);
}

/** Replaces the reviews in the project's `weft.lock`, unless that has lines which would be lost. */
export function writeLock(root: string, reviews: readonly Review[], options?: LockOptions): void {
  disk.writeLock(root, reviews, options);
}

/** The reverse of `decodeText`. Refuses a character that the encoding lacks, rather than lose it. */
export function encodeText(text: string, encoding?: Encoding): Uint8Array {
  // Programs in JavaScript may count on the methods of a `Buffer`.
  return asBuffer(encode(text, encoding));
}

function asBuffer({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
