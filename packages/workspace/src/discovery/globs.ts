import picomatch from 'picomatch';
import type { FileSource } from '../sources/file-source.js';

/** A glob, taken apart into where to start and what to take below there. */
export interface Search {
  /** Absolute. It may be a file. */
  start: string;
  /** How many levels down a match can lie. */
  depth: number;
  /** Absent when the glob just names a file, or a folder with all that is in it. */
  matches?(pathFromStart: string): boolean;
}

export function searchFor(source: FileSource, folder: string, written: string): Search {
  const glob = tidy(written);
  const literal = [written, glob]
    .map((path) => source.paths.resolve(folder, path))
    .find((path) => source.realPath(path));
  if (literal || !/[*?[{(]/.test(glob))
    return { start: literal ?? source.paths.resolve(folder, glob), depth: Infinity };
  // Folders with brackets in their names are common, so the part that exists as written is not a pattern.
  const segments = glob.split('/');
  const upTo = (count: number): string =>
    source.paths.resolve(folder, segments.slice(0, count).join('/') + (count ? '/' : ''));
  let fixed = 0;
  while (fixed < segments.length - 1 && (!/[*?[{(]/.test(segments[fixed]) || source.realPath(upTo(fixed + 1)))) fixed++;
  const rest = segments.slice(fixed).join('/');
  return {
    start: upTo(fixed),
    depth: rest.includes('**') ? Infinity : segments.length - fixed,
    matches: matcher([rest]),
  };
}

/** Tests a path with `/` against any of the globs. */
export function matcher(globs: string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  if (globs.includes('**')) return () => true;
  const patterns = globs.map((glob) => tidy(glob).normalize());
  const matches = picomatch(patterns, { dot: true, nonegate: true });
  return (path) => patterns.includes(path.normalize()) || matches(path.normalize());
}

function tidy(glob: string): string {
  return (
    glob
      .replaceAll('\\', '/')
      .replace(/^(\.\/)+/, '')
      .replace(/(?<=[^/])\/$/, '') || '.'
  );
}
