import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

export const today = join(import.meta.dirname, '../..');

export const recordingOf = (version) => join(import.meta.dirname, 'releases', version);

export const versions = readdirSync(recordingOf(''));

export const projectsOf = (recording) =>
  readdirSync(join(recording, 'questions')).map((file) => basename(file, '.txt'));

/** Works in a temporary copy of a folder, in which the packages of a built checkout count as installed. */
export async function inCopyOf(original, checkout, work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'weft-compatibility-')));
  try {
    cpSync(original, folder, { recursive: true });
    symlinkSync(join(checkout, 'node_modules'), join(folder, 'node_modules'));
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
