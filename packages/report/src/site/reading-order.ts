import type { Project, ProjectFile } from '@weft-lang/model';
import { fileNamer } from '../addresses.js';
import { titleOf } from '../outline.js';
import type { Document } from './site.js';

/** Language by language with definitions last, a document before those that refine it, and then by path. */
export function documentsOf(project: Project): Document[] {
  const nameOf = fileNamer();
  const depths = refinementDepths(project);
  const rank = (file: ProjectFile): string => {
    const { languages } = project;
    const place = file.language!.name === 'definitions' ? languages.length : languages.indexOf(file.language!);
    return `${place} ${depths.get(file) ?? 0}`;
  };
  return project.files
    .filter(
      ({ language, library }) =>
        language && !library && !language.vocabulary.kinds.some(({ configures }) => configures),
    )
    .map((file) => ({
      // Padding puts `part-2` before `part-10`.
      key: `${rank(file)} ${file.path}`.replace(/\d+/g, (digits) => digits.padStart(12, '0')),
      document: {
        file,
        page: `doc-${nameOf(file.path)}`,
        title: titleOf(project, file),
        items: file.items.filter(({ id }) => id),
      },
    }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({ document }) => document);
}

/** Documents may refine each other in a circle, so the depth has a bound. */
const DEEPEST = 6;

function refinementDepths(project: Project): Map<ProjectFile, number> {
  const links = project.links.filter(
    ({ type, source, target }) => type === 'refines' && target && target.file !== source.file,
  );
  let depths = new Map<ProjectFile, number>();
  for (let round = 0; round < DEEPEST; round++) {
    const next = new Map<ProjectFile, number>();
    for (const { source, target } of links) {
      next.set(source.file, Math.max(next.get(source.file) ?? 0, (depths.get(target!.file) ?? 0) + 1));
    }
    depths = next;
  }
  return depths;
}
