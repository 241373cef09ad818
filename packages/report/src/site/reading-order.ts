import type { Project, ProjectFile } from '@weft-lang/model';
import { fileNamer } from '../addresses.js';
import { titleOf } from '../outline.js';
import type { Document } from './site.js';

/** Language by language with definitions last, goals before what refines them, and then by path. */
export function documentsOf(project: Project): Document[] {
  const nameOf = fileNamer();
  const rank = ({ language, items }: ProjectFile): number =>
    (language!.name === 'definitions' ? project.languages.length : project.languages.indexOf(language!)) * 2 +
    (items.some((item) => project.isA(item, 'goal')) ? 0 : 1);
  return project.files
    .filter(({ language, library }) => language && !library)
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
