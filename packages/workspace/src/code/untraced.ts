import { type CodeScope, codeOfTag, encloses, isRoutine, LineIndex, type Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { PlacedFile } from '../loading/placed-file.js';
import { readDecoded } from '../sources/file-source.js';
import { outlineFor } from './tag-scopes.js';

export interface Untraced {
  /** The functions and tests that no tag covers, by path and position. */
  found: { file: string; line: number; scope: CodeScope }[];
  /** How many there are in all. */
  total: number;
  /** The files that Weft has no parser for, or cannot read. */
  unsearched: string[];
}

/** A function is covered by a tag on it or in it, or on its class or file. A tag that links nothing covers nothing. */
export async function findUntraced(project: Project, files: PlacedFile[]): Promise<Untraced> {
  const untraced: Untraced = { found: [], total: 0, unsearched: [] };
  const tags = project.links.flatMap(({ source, target, external }) =>
    source.form === 'tag' && (target || external) ? source : [],
  );
  const covered = groupBy([...new Set(tags)].flatMap(codeOfTag), ({ file }) => file.path);
  for (const placed of files) {
    const file = project.file(placed.path);
    const text = file?.text || textOf(placed);
    if (text?.includes('\0')) continue;
    const known = file?.facts.code?.language && file.facts.code;
    const scopes = (known || (text === undefined ? undefined : await outlineFor(placed.path, text)))?.scopes;
    if (!scopes) {
      untraced.unsearched.push(placed.path);
      continue;
    }
    const covering = (covered.get(placed.path) ?? []).map(({ scope }) => scope);
    const lines = new LineIndex(text!);
    let listedUntil = 0;
    for (const scope of scopes) {
      // A function inside another is a part of it.
      if (!isRoutine(scope) || scope.bodiless || (scope.start < listedUntil && scope.form !== 'test')) continue;
      listedUntil = Math.max(listedUntil, scope.end);
      untraced.total++;
      if (covering.some((other) => encloses(other, scope) || encloses(scope, other))) continue;
      untraced.found.push({ file: placed.path, line: lines.positionAt(scope.head.start).line, scope });
    }
  }
  return untraced;
}

function textOf({ source, real, content }: PlacedFile): string | undefined {
  if (content.facts.problems.some(({ code }) => code !== 'malformed-tag')) return undefined;
  try {
    return readDecoded(source, real).text;
  } catch {
    return undefined;
  }
}
