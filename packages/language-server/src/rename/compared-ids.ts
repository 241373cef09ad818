import type { Entity, Project, ProjectFile } from '@weft-lang/model';
import type { Replacement } from '../text-edits.js';

const COMPARISON = /(?<![\w-])id\s*(?:[=!]=\s*"[^"\n]*"|in\s*\[[^\]]*\])|"[^"\n]*"\s*[=!]=\s*(?:\w+\.)*id(?![\w-])/g;

/** A rule may single an item out by `id == "SYS-1"`. Left as it is, it would silently stop to apply. */
export function renameInComparisons(
  file: ProjectFile,
  project: Project,
  { form, name }: Entity,
  newName: string,
): Replacement[] {
  const quoted = JSON.stringify(name);
  if (form !== 'item' || !file.language || !file.text.includes(quoted)) return [];
  // `id` has no package, so the comparison may be meant for a namesake.
  if (project.items.filter((item) => item.name === name).length > 1) return [];
  const text = JSON.stringify(newName);
  return [...file.text.matchAll(COMPARISON)].flatMap((comparison) =>
    [...comparison[0].matchAll(/"[^"\n]*"/g)]
      .filter(([written]) => written === quoted)
      .map(({ index }) => ({ start: comparison.index + index, end: comparison.index + index + quoted.length, text })),
  );
}
