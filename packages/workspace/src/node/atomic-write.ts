import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { FileWrite } from '../host.js';
import { errorCode, unwritten, WeftError } from '../weft-error.js';

export interface OverwritePolicy {
  /** Replaces any file: the user gave `--force`, or the command rewrites by design. */
  force?: boolean;
  /** Whether an existing file is this command's own earlier output, which may be replaced without `force`. */
  isOwn?(existing: Buffer, path: string): boolean;
}

interface PlannedWrite {
  path: string;
  bytes: Uint8Array;
  /** Where symbolic links lead, so that they stay links. */
  target: string;
  existing?: fs.Stats;
  /** It replaces something that the command cannot make again, so it must outlast a power cut. */
  precious?: boolean;
  staged?: string;
  backup?: string;
  done?: boolean;
}

/** `writeFiles` for one file. */
export function writeFile(path: string, content: string | Uint8Array, policy: OverwritePolicy = {}): void {
  writeFiles([{ path, content }], policy);
}

// [satisfies WEFT-8]
/**
 * Writes all the files or none. Each is first written beside its target and then takes its place in one step, so even
 * a killed process leaves every file whole. A file keeps its mode, and one that already has the content is not touched.
 */
export function writeFiles(files: Iterable<FileWrite>, policy: OverwritePolicy = {}): void {
  const writes = plan(files, policy);
  const folders: string[] = [];
  try {
    for (const write of writes) attempt(write.path, () => stage(write, folders, writes.length > 1));
    for (const write of writes) attempt(write.path, () => commit(write));
  } catch (error) {
    for (const write of writes.reverse()) undo(write);
    for (const folder of folders.reverse()) quietly(() => fs.rmdirSync(folder));
    throw error;
  }
  for (const { backup } of writes) if (backup) quietly(() => fs.unlinkSync(backup));
}

function plan(files: Iterable<FileWrite>, policy: OverwritePolicy): PlannedWrite[] {
  const writes: PlannedWrite[] = [];
  const foreign: string[] = [];
  for (const { path, content } of files) {
    attempt(path, () => {
      const bytes = typeof content === 'string' ? Buffer.from(content) : content;
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new Error('it is a folder');
      if (existing && !existing.isFile()) return void writes.push({ path, bytes, target: path, existing });
      let precious = false;
      if (existing) {
        const old = fs.readFileSync(path);
        if (old.equals(bytes)) return;
        precious = !policy.isOwn?.(old, path);
        if (precious && !policy.force) foreign.push(path);
        else fs.accessSync(path, fs.constants.W_OK);
      }
      writes.push({ path, bytes, target: followLinks(path), existing, precious });
    });
  }
  if (foreign.length === 0) return writes;
  const subject = foreign.length === 1 ? `${foreign[0]} exists` : `${foreign[0]} and ${foreign.length - 1} more exist`;
  throw new WeftError(
    `${subject} already, and may hold someone's work. Nothing was written.`,
    'Choose another place, or add --force to overwrite.',
  );
}

/** Unlike `realpath`, follows a link whose target does not exist yet. */
function followLinks(path: string): string {
  let target = resolve(path);
  while (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

function stage(write: PlannedWrite, folders: string[], needsBackup: boolean): void {
  const { existing, target } = write;
  if (existing && !existing.isFile()) return;
  createFolder(dirname(target), folders);
  const staged = nameBeside(target);
  const descriptor = fs.openSync(staged, 'wx', existing?.mode);
  write.staged = staged;
  try {
    fs.writeFileSync(descriptor, write.bytes);
    if (existing) {
      quietly(() => fs.fchownSync(descriptor, existing.uid, existing.gid));
      quietly(() => fs.fchmodSync(descriptor, existing.mode));
    }
    if (write.precious) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  if (!existing || !needsBackup) return;
  write.backup = nameBeside(target);
  try {
    fs.linkSync(target, write.backup);
  } catch {
    // Some file systems have no hard links.
    fs.copyFileSync(target, write.backup);
  }
}

function createFolder(folder: string, created: string[]): void {
  if (fs.existsSync(folder)) return;
  createFolder(dirname(folder), created);
  try {
    fs.mkdirSync(folder);
    created.push(folder);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
}

function commit(write: PlannedWrite): void {
  // A device or a pipe, such as /dev/stdout, must be written to and never replaced.
  if (!write.staged) return fs.writeFileSync(write.target, write.bytes);
  fs.renameSync(write.staged, write.target);
  write.done = true;
}

function undo({ target, existing, staged, backup, done }: PlannedWrite): void {
  if (!done) for (const path of [staged, backup]) quietly(() => path && fs.unlinkSync(path));
  else if (backup) quietly(() => fs.renameSync(backup, target));
  else if (!existing) quietly(() => fs.unlinkSync(target));
}

function nameBeside(target: string): string {
  return join(dirname(target), `.weft-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

function attempt(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    throw unwritten(path, error);
  }
}

function quietly(step: () => unknown): void {
  try {
    step();
  } catch {
    // Tidying up must not hide the outcome of the write itself.
  }
}
