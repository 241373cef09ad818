import type { Entity, Item, Project, ProjectFile } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import type { Replacement } from '../text-edits.js';
import { renamedPath } from './renamed-path.js';

/** A tag in a case's name, GoogleTest's attribute, and a property with its value in an attribute or as its text. */
const LISTS =
  /\[\s*verifies\s[^\]<]*\]|\sverifies=(?:"[^"]*"|'[^']*')|<property\s[^>]*?name=["']verifies["'][^>]*>[^<]*/gi;
const WORD = /(?:`[^`<]+`|&(?!quot;|apos;)\w+;|[^\s,;'"[\]<>=/&])+/g;
const PROPERTY_NAME = /(<property\s[^>]*?\bname=["'])([^"']*)/g;

const ENTITIES = new Map(Object.entries({ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }));

const escaped = (text: string): string => text.replace(/[&<>"']/g, (character) => `&${ENTITIES.get(character)};`);

/**
 * A JUnit file names the items that its cases verify, and the measurements that they supply. Left as it is, it would
 * count for nothing until the tests have run again.
 */
export function renameInResults(file: ProjectFile, project: Project, entity: Entity, name: string): Replacement[] {
  if (entity.form === 'measure') return renameMeasurement(file, project, entity, name);
  if (!file.results?.cases.some(({ verifies }) => verifies.length > 0)) return [];
  return [...file.text.matchAll(LISTS)].flatMap((list) =>
    [...list[0].matchAll(WORD)].flatMap(({ 0: word, index }) => {
      const written = word.replaceAll('`', '').replaceAll('&amp;', '&');
      const path = renamedPath(written, project, entity, name);
      const start = list.index + index;
      return path ? { start, end: start + word.length, text: escaped(path.map(writeName).join('.')) } : [];
    }),
  );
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
