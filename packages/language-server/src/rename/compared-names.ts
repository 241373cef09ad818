import type { Entity, Project, ProjectFile } from '@weft-lang/model';
import type { Replacement } from '../text-edits.js';

const TEXT = String.raw`"[^"\n]*"`;

const comparisonsOf = (member: string): RegExp =>
  new RegExp(
    String.raw`(?<![\w-])${member}\s*(?:[=!]=\s*${TEXT}|in\s*\[[^\]]*\])|${TEXT}\s*(?:[=!]=|in)\s*(?:\w+\.)*${member}(?![\w-])`,
    'g',
  );

const COMPARISONS: Partial<Record<Entity['form'], RegExp>> = { item: comparisonsOf('id'), kind: comparisonsOf('kind') };

/** A rule may say `id == "SYS-1"` or `kind == "safety"`. Left as it is, it would silently stop to apply. */
export function renameInComparisons(
  file: ProjectFile,
  project: Project,
  { form, name }: Entity,
  newName: string,
): Replacement[] {
  const [quoted, comparisons] = [JSON.stringify(name), COMPARISONS[form]];
  if (!comparisons || !file.language || !file.text.includes(quoted)) return [];
  // Neither member has a package, so the comparison may be meant for a namesake.
  const namesakes = project.files.flatMap(({ entities }) =>
    entities.filter((one) => one.form === form && one.name === name),
  );
  if (namesakes.length > 1) return [];
  const text = JSON.stringify(newName);
  return [...file.text.matchAll(comparisons)].flatMap((comparison) =>
    [...comparison[0].matchAll(new RegExp(TEXT, 'g'))]
      .filter(([written]) => written === quoted)
      .map(({ index }) => ({ start: comparison.index + index, end: comparison.index + index + quoted.length, text })),
  );
}

/** The first place at which a definition still has a name as a text, as a list of IDs in a constant has. */
export function quotedInDefinitions(
  { files }: Project,
  name: string,
  shown: (path: string) => string,
): string | undefined {
  for (const file of files) {
    const holder = file.library
      ? undefined
      : file.entities.find(
          ({ form, fact }) =>
            ['constant', 'function', 'rule'].includes(form) &&
            file.text.slice(fact.start, fact.end).includes(JSON.stringify(name)),
        );
    if (holder) return `${shown(file.path)}:${file.locate(holder.nameSpan).line}`;
  }
  return undefined;
}
