import type { EntityOf, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { isA } from '../../meaning/declarations/item-shape.js';
import { linksTo } from '../../meaning/trace/graph.js';
import { casesJoinedTo, casesNaming } from '../cases.js';
import { recordedReviews, reviewKey } from './recorded.js';

// Cases come and go with each build, and their files have other names on each machine.
// So all the cases that name one item are one link to the lock, and its source has a fixed name.

/** What `weft.lock` calls the source of such a link. */
export const JUNIT_CASES = 'JUnit cases';

/** The link that cases have to an item if they name it. No file holds it, so it stands at the item's name. */
export const linkFromCasesTo = query('links', (item: Item): Link => {
  const { file, nameSpan, id } = item;
  const fact = { form: 'tag', ...nameSpan, link: { type: 'verifies', targets: [], ...nameSpan } };
  const source = { form: 'tag', id: JUNIT_CASES, name: '', nameSpan, fact, file, children: [] };
  const ends = { source: source as unknown as EntityOf<'tag'>, target: item, targetId: id };
  return { type: 'verifies', ...ends, ...nameSpan, external: false, attribute: false };
});

/**
 * That link, if a case names the item and no tag in a source file speaks for the case. A test has links of its own.
 * Where no results are given, as on a developer's machine, the lock tells which items the cases name.
 */
export function caseLinkOf(item: Item): Link | undefined {
  const { store, library } = item.file;
  if (library || !item.name || isA(item, 'test')) return undefined;
  if (store.resultFiles.get().length === 0) {
    const key = reviewKey({ source: JUNIT_CASES, type: 'verifies', target: item.id });
    return recordedReviews.of(store).get().has(key) ? linkFromCasesTo(item) : undefined;
  }
  const naming = casesNaming(item);
  if (naming.length === 0) return undefined;
  const tagged = new Set(linksTo(item).flatMap((link) => casesJoinedTo(link).map(({ testCase }) => testCase)));
  return naming.every(({ testCase }) => tagged.has(testCase)) ? undefined : linkFromCasesTo(item);
}

export function caseLinksIn({ items }: ProjectFile): Link[] {
  return items.flatMap((item) => caseLinkOf(item) ?? []);
}
