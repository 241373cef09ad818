import { FileState } from './file.js';
import type { Files, WholeFile } from './files.js';

/** How a file differs from the one that the page was given. Without bytes on a side, it does not exist there. */
export interface Difference {
  path: string;
  before: Uint8Array | undefined;
  after: Uint8Array | undefined;
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (a === b || !a || !b || a.length !== b.length) return a === b;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function differenceAt(files: Files, path: string): Difference | undefined {
  const [before, after] = [files.project.files.get(path), files.get(path)?.bytes];
  return sameBytes(before, after) ? undefined : { path, before, after };
}

export function differencesIn(files: Files): Difference[] {
  const paths = new Set([...files.project.files.keys(), ...files.paths]);
  return [...paths].sort().flatMap((path) => differenceAt(files, path) ?? []);
}

/**
 * The changes that bring earlier work into files which may have moved on. Where both sides have changed a file, the
 * present one keeps its name, and the work is put beside it as `NAME.mine`. Of several versions of one file,
 * the last keeps the name.
 * @param reserved Further paths that are not free.
 */
export function carriedOver(
  work: Difference[],
  present: Map<string, Uint8Array>,
  reserved: string[] = [],
): { changes: WholeFile[]; clashes: string[] } {
  const clashes: string[] = [];
  const taken = new Set([...present.keys(), ...reserved, ...work.map(({ path }) => path)]);
  const versions = new Map<string, Difference['after'][]>();
  const placed = new Set<string>();
  // A removal comes after all texts, so that it never wins over one.
  const ordered = work.toReversed().sort((a, b) => Number(!a.after) - Number(!b.after));
  const changes = ordered.flatMap(({ path, before, after }): WholeFile | [] => {
    const file = after && FileState.ofBytes(after);
    const others = versions.get(path) ?? [present.get(path)];
    if (others.some((other) => sameBytes(other, after))) return [];
    versions.set(path, [...others, after]);
    if (!placed.has(path) && sameBytes(present.get(path), before)) return (placed.add(path), { path, file });
    if (!file) return (clashes.push(`${path} is back, although you removed it.`), []);
    let beside = `${path}.mine`;
    for (let number = 2; taken.has(beside); number++) beside = `${path}.mine-${number}`;
    taken.add(beside);
    clashes.push(
      placed.has(path)
        ? `Two tabs have changed ${path}. The earlier version is now ${beside}.`
        : `Your version of ${path} is now ${beside}.`,
    );
    return { path: beside, file };
  });
  return { changes, clashes: clashes.sort() };
}
