import type { Entity, Item, Project, ProjectFile } from '@weft-lang/model';
import { escapedForXml as escaped, renameVerified } from '@weft-lang/services';
import type { Replacement } from '../text-edits.js';
import { renamedPath } from './renamed-path.js';

const PROPERTY_NAME = /(<property\s[^>]*?\bname=["'])([^"']*)/g;

/**
 * A JUnit file names the items that its cases verify, and the measurements that they supply. Left as it is, it would
 * count for nothing until the tests have run again.
 */
export function renameInResults(file: ProjectFile, project: Project, entity: Entity, name: string): Replacement[] {
  if (entity.form === 'measure') return renameMeasurement(file, project, entity, name);
  if (!file.results?.cases.some(({ verifies }) => verifies.length > 0)) return [];
  return renameVerified(file.text, (written) => renamedPath(written, project, entity, name));
}

function renameMeasurement(file: ProjectFile, project: Project, measure: Entity, name: string): Replacement[] {
  const cases = project.cases(measure.parent as Item).filter((found) => found.file === file);
  return cases.flatMap(({ testCase: { properties, end: from } }) => {
    if (properties.length === 0) return [];
    const body = file.text.slice(from, file.text.indexOf('</testcase', from));
    return [...body.matchAll(PROPERTY_NAME)].flatMap(({ 1: before, 2: written, index }) => {
      const start = from + index + before.length;
      return written.normalize() === escaped(measure.name)
        ? { start, end: start + written.length, text: escaped(name) }
        : [];
    });
  });
}
