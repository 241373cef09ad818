import type { Item, Kind, Project, ProjectFile } from '@weft-lang/model';

/** The item in whose body it stands. */
export function holderOf({ parent }: Item): Item | undefined {
  let holder = parent;
  while (holder && (holder.form !== 'item' || holder.parent?.form === 'part')) holder = holder.parent;
  return holder;
}

/** The kinds of which the table adds items to a file. */
export function kindsFor(project: Project, file: ProjectFile): Kind[] {
  return project
    .kindsIn(file)
    .map(({ kind }) => kind)
    .filter(
      ({ name, language }) => name !== 'item' && name !== 'document' && (language ?? file.language) === file.language,
    );
}

/** Whether an item of a kind may stand in another, or else at the top of a file. */
export function mayStandIn(project: Project, kind: Kind, holder: Item | undefined): boolean {
  if (!holder) return !kind.nestedOnly;
  return project.kindOf(holder)?.contains.some((name) => kind.builtIns.includes(name)) ?? false;
}

/** What an item's full name starts with. Sections add nothing to it. */
export function scopeOf(project: Project, holder: Item | undefined): Item | undefined {
  return holder && project.isA(holder, 'section') ? scopeOf(project, holderOf(holder)) : holder;
}
