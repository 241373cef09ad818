import { createHash } from 'node:crypto';
import { readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Report } from '@weft-lang/report';
import { readWithin, WeftError, writeFile, writeFiles } from '@weft-lang/workspace';
import { isFile } from '../is-file.js';

/** Lists what a run wrote, with checksums, so that the next can tell its own files from anyone else's. */
const MANIFEST = '.weft-report.json';

const checksum = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

function isReportPage(content: Buffer): boolean {
  return content.subarray(0, 200).includes('<meta name="generator" content="Weft">');
}

export function writeSingleFile(path: string, content: string | Uint8Array, force?: boolean): void {
  writeFile(path, content, { force, isOwn: isReportPage });
}

/** Replaces an earlier report in the folder, and removes those of its files that are no longer needed. */
export function writeSite(folder: string, files: Report['files'], force?: boolean): void {
  if (isFile(folder)) throw new WeftError(`${folder} is a file, not a folder`, 'Name a folder after --out.');
  const earlier = readManifest(folder);
  const sums = new Map([...(earlier ?? [])].map(([path, sum]) => [join(folder, path), sum]));
  const manifest = {
    generator: 'Weft',
    files: Object.fromEntries(files.map(({ path, content }) => [path, checksum(content)])),
  };
  // A single file stands alone.
  const all =
    files.length > 1 ? files.concat({ path: MANIFEST, content: `${JSON.stringify(manifest, undefined, 2)}\n` }) : files;
  const isOwn = (existing: Buffer, path: string): boolean => {
    if (path === join(folder, MANIFEST)) return earlier !== undefined;
    return sums.has(path) ? sums.get(path) === checksum(existing) : isReportPage(existing);
  };
  writeFiles(
    all.map(({ path, content }) => ({ path: join(folder, path), content })),
    { force, isOwn },
  );

  const current = new Set(all.map(({ path }) => path));
  for (const [path, sum] of earlier ?? []) {
    const content = current.has(path) ? undefined : readWithin(folder, path);
    if (content && checksum(content) === sum) remove(folder, path);
  }
  if (earlier && !current.has(MANIFEST)) remove(folder, MANIFEST);
}

function readManifest(folder: string): Map<string, unknown> | undefined {
  try {
    const { generator, files } = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8'));
    return generator === 'Weft' ? new Map(Object.entries(files)) : undefined;
  } catch {
    return undefined;
  }
}

function remove(folder: string, path: string): void {
  try {
    rmSync(join(folder, path));
    if (dirname(path) !== '.') rmdirSync(join(folder, dirname(path)));
  } catch {
    // A folder that still holds something stays. So does a file that is locked: nothing links to it any more.
  }
}
