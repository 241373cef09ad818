import type { Entity } from '../../core/entities/entity.js';
import type { Reference } from '../../core/finding.js';
import { fileQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { hasOneMeaning } from '../../expressions/values/varying.js';
import { nameAt } from '../editing/name-at.js';
import { namesakesOf } from '../editing/namesakes.js';
import { type Occurrence, occurrencesOf } from '../editing/occurrences.js';
import type { Project } from '../project.js';

// Where a name has one declaration for each product, the whole resolves it to the first. What is named through
// the others is known only to the views.

const hasAlternatives = fileQuery(
  'diagnostics',
  ({ conditionalFacts, entities }) => conditionalFacts.length > 0 && !entities.every(hasOneMeaning),
);

function viewsToAsk({ files, family }: Project): Project[] {
  return files.some(hasAlternatives) ? family.judgedViews.map(({ project }) => project) : [];
}

function referencesAt(whole: Project, views: Project[], { path, library }: ProjectFile, offset: number): Reference[] {
  return views.flatMap((view) => {
    const file = view.file(path, library);
    const found = file && nameAt(file, offset);
    const target = found && whole.family.counterpart(found.target);
    return target ? { name: found.name, target } : [];
  });
}

export function nameInProducts(whole: Project, file: ProjectFile, offset: number): Reference | undefined {
  return referencesAt(whole, viewsToAsk(whole), file, offset)[0];
}

/** One name in the text may stand for another declaration in each product. These count as one. */
export function occurrencesInFamily(whole: Project, entity: Entity, files: readonly ProjectFile[]): Occurrence[] {
  const views = viewsToAsk(whole);
  if (views.length === 0) return occurrencesOf(entity, files);
  const found = new Map<string, Occurrence>();
  const declarations = new Set(namesakesOf(entity.origin ?? entity));
  for (const declared of declarations) {
    const inViews = views.flatMap((view) => {
      const own = view.family.counterpart(declared);
      return own ? occurrencesOf(own, view.files) : [];
    });
    for (const one of [...occurrencesOf(declared, whole.files), ...inViews]) {
      const file = whole.file(one.file.path, one.file.library)!;
      const place = `${file.library}\0${file.path}\0${one.start}`;
      // The value that a view gives an option stands nowhere.
      if (found.has(place) || one.start === one.end) continue;
      found.set(place, { ...one, file });
      for (const { target } of referencesAt(whole, [whole, ...views], file, one.start))
        if (target.name === entity.name) declarations.add(target.origin ?? target);
    }
  }
  const order = new Map(files.map((file, i) => [file, i]));
  return [...found.values()]
    .filter(({ file }) => order.has(file))
    .sort((a, b) => order.get(a.file)! - order.get(b.file)! || a.start - b.start);
}

/** A sweep has not all of them. Should a plugin's rule ask, they come from an ordinary view of the product. */
export function referencesInSweep({ family }: Project, { path, library }: ProjectFile): Reference[] {
  const { whole, product } = family.viewpoint!;
  const view = whole.family.view(product!);
  return view
    .references(view.file(path, library)!)
    .map(({ name, target }) => ({ name, target: family.counterpart(target) ?? target }));
}
