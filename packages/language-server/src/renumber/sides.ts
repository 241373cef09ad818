import type { Entity, Item, Project, ProjectFile, Span } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';

// After a merge, two items have one ID. A use of the ID belongs to the item of the side that wrote it, which shows in
// the project as each side had it. Lines would not tell as much: both sides may have changed one, or a formatter all.

/** The project as one side had it. */
export interface Side {
  workspace: Workspace;
  /** It was built on the other side, as by a rebase, so it has that side's uses too. */
  isOnTop?: boolean;
}

/** Ours, then theirs. The one that is coming in may be unknown. */
export type Sides = [Side, Side | undefined];

export function itemsWithId({ items }: Project, id: string): Item[] {
  return items.filter((item) => item.id === id && !item.file.library);
}

/** Which of two items with one ID is the one that a project has. Nothing if they are too much alike. */
export function counterpartOf(twins: Item[], project: Project): Item | undefined {
  const known = itemsWithId(project, twins[0].id).map(traitsOf);
  const traits = twins.map(traitsOf);
  for (const index of traits[0].keys()) {
    const matching = twins.filter((_, which) => known.some((other) => other[index] === traits[which][index]));
    if (matching.length === 1) return matching[0];
  }
  return undefined;
}

/** What tells two items apart, the most telling first. */
function traitsOf({ file, fact }: Item): string[] {
  const text = fact.attributes?.find(({ name }) => name.text === 'text')?.value;
  return [...[fact, fact.title, text].map((span) => (span ? compact(file, span) : '')), file.path];
}

/** The index of the side that wrote a use of the ID. Nothing if both have it, or neither. */
export function sideOfUse(
  sides: Sides,
  project: Project,
  id: string,
  file: ProjectFile,
  place: Span,
): number | undefined {
  // A side that lacks the submodule around the file may have had the use all the same.
  if (sides.some((side) => side && lacks(side.workspace.project, file.path))) return undefined;
  const [inOurs, inTheirs] = sides.map((side) => side && hasUse(side.workspace.project, project, id, file, place));
  if (inOurs && (!inTheirs || sides[1]?.isOnTop)) return 0;
  return inTheirs && !inOurs ? 1 : undefined;
}

/** Whether another state of the project has a use of the ID that this one has not. */
export function hasUsesBeyond(other: Project, project: Project, id: string): boolean {
  return referencesTo(other, id).some((use) => !hasUse(project, other, id, use.file, use));
}

function lacks({ files }: Project, path: string): boolean {
  return files.some(
    (file) =>
      file.facts.problems.some(({ code }) => code === 'incomplete-project') && `${path}/`.startsWith(`${file.path}/`),
  );
}

interface Use {
  file: ProjectFile;
  holder: Entity | undefined;
  /** The type of its link, or else its line. */
  role: string;
}

/** A side's project is loaded for one ID, and never changes. */
const usesByProject = new WeakMap<Project, Use[]>();

function hasUse(then: Project, now: Project, id: string, file: ProjectFile, place: Span): boolean {
  if (file.results) return hasCase(then, file, place);
  const { holder, role } = useAt(now, file, place);
  if (!usesByProject.has(then)) usesByProject.set(then, usesOf(then, id));
  const isPlaced = (use: Use): boolean => (holder && holder.form !== 'tag') || isSameFile(use.file, file, then, now);
  return usesByProject
    .get(then)!
    .some((use) => use.role === role && isPlaced(use) && isSameHolder(use.holder, holder, then, now));
}

/** The other side may have moved a file. It is then gone from its old place, and most of its lines are in a new one. */
function isSameFile(earlier: ProjectFile, file: ProjectFile, then: Project, now: Project): boolean {
  if (earlier.path === file.path) return true;
  if (now.file(earlier.path) || then.file(file.path)) return false;
  const [before, after] = [earlier, file].map(({ text }) => new Set(text.match(/\S(.*\S)?/g)));
  return [...before].filter((line) => after.has(line)).length > before.size / 2;
}

function isSameHolder(earlier: Entity | undefined, holder: Entity | undefined, then: Project, now: Project): boolean {
  if (earlier?.form !== 'item' || holder?.form !== 'item') return earlier?.id === holder?.id;
  const renumbered = renumberedAs(earlier, then, now);
  if (renumbered || earlier.id !== holder.id) return renumbered === holder;
  // Both sides may also have added the same test ID, each to verify its own item.
  const twins = itemsWithId(now, holder.id);
  return (
    twins.length < 2 || itemsWithId(then, holder.id).length > 1 || (counterpartOf(twins, then) ?? holder) === holder
  );
}

/** A merge often brings several IDs twice, so what holds a use may have got a new ID just before. */
function renumberedAs(earlier: Item, then: Project, now: Project): Item | undefined {
  const titleOf = ({ file, fact }: Item): string | undefined => fact.title && compact(file, fact.title);
  const title = titleOf(earlier);
  const { items } = now.file(earlier.file.path) ?? now;
  const alike = items.filter((item) => title !== undefined && !item.file.library && titleOf(item) === title);
  return alike.length === 1 && itemsWithId(then, alike[0].id).length === 0 ? alike[0] : undefined;
}

function usesOf(project: Project, id: string): Use[] {
  return referencesTo(project, id).map((reference) => useAt(project, reference.file, reference));
}

function referencesTo(project: Project, id: string): (Span & { file: ProjectFile })[] {
  return itemsWithId(project, id)
    .flatMap((item) => project.occurrences(item))
    .filter(({ role, file }) => role === 'reference' && !file.library);
}

/** Stands for a use in any state of the project: what it stands in, and as what. */
function useAt(project: Project, file: ProjectFile, { start }: Span): Use {
  const covers = (span: Span): boolean => span.start <= start && start < span.end;
  const holder = file.entities.findLast(({ fact, form, id }) => (id !== '' || form === 'tag') && covers(fact));
  const link = holder?.form === 'item' ? project.linksFrom(holder).find(covers) : undefined;
  const { line } = file.lines.positionAt(start);
  const written = file.lines.lineText(line).replace(/\s/g, '');
  if (holder?.form !== 'tag') return { file, holder, role: link?.type ?? written };
  // A tag has no name, so it goes by the code that follows it.
  const next = /\n\s*(\S.*)/.exec(file.text.slice(holder.fact.end, holder.fact.end + 1000))?.[1] ?? '';
  return {
    file,
    holder,
    role: `${holder.fact.link.type} ${lineOutside(file, holder.fact) || next.replace(/\s/g, '')}`,
  };
}

/** The words on a tag's line, besides the tag. */
function lineOutside(file: ProjectFile, tag: Span): string {
  const line = file.lines.lineText(file.lines.positionAt(tag.start).line);
  return line.replace(/\[[^\]]*\]?|[^\p{L}\p{N}]/gu, '');
}

/** Results are seldom in git. Where they are, a case belongs to the side that has it. */
function hasCase(then: Project, file: ProjectFile, { start }: Span): boolean {
  const found = file.results?.cases.findLast((one) => one.start <= start);
  const key = (one: typeof found): string => JSON.stringify([one?.classname, one?.name, one?.verifies]);
  return then.files.some(({ results }) => results?.cases.some((one) => key(one) === key(found)));
}

function compact(file: ProjectFile, { start, end }: Span): string {
  return file.text.slice(start, end).replace(/\s/g, '');
}
