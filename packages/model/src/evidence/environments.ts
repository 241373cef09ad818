import type { Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { isDropped } from '../expressions/values/attribute-values.js';
import { linksFrom } from '../meaning/trace/graph.js';
import { placeOf, type TestResult } from './result.js';

/** An environment, or the ID of one that is outside the project. */
export type Places = ReadonlySet<Item | string>;

export const NOWHERE: Places = new Set();

/**
 * An item has passed where a result of its own has, where something that covers all of it has, or where all its parts have.
 * @param whole Where each test of the item has passed.
 * @param parts Where each item that refines it has passed.
 * @param unfinished The `unfinishedResults` of its tests.
 */
export function environmentsPassed(
  results: TestResult[],
  whole: Places[],
  parts: Places[],
  unfinished: TestResult[],
): Places {
  const passed = results
    .filter(({ verdict, unmatched }) => verdict === 'passed' && !unmatched?.length)
    .map(placeOf)
    .filter((place) => place !== undefined);
  for (const places of whole) passed.push(...places);
  for (const place of parts[0] ?? NOWHERE) if (parts.every((places) => places.has(place))) passed.push(place);
  if (passed.length === 0) return NOWHERE;
  return new Set(passed.filter((place) => !unfinished.some((result) => placeOf(result) === place)));
}

/**
 * The results of a test that are open where it was tried, such as a skip or a stale pass. No other test makes up for those.
 * A test that says where it is applicable answers for itself.
 */
export function unfinishedResults(test: Item, results: readonly TestResult[]): TestResult[] {
  const open = results.filter((result) => result.verdict === 'open' && placeOf(result) !== undefined);
  return open.length > 0 && linksFrom(test).some(({ type }) => type === 'applicable for') ? [] : open;
}

/** Nothing for a broken link. */
export function placeNamedBy({ target, targetId, external }: Link): Item | string | undefined {
  return external ? targetId : target;
}

/** The item's `applicable for` links to environments in which it has not passed. */
export function environmentsLacking(item: Item, passedIn: Places): Link[] {
  return linksFrom(item).filter((link) => {
    if (link.type !== 'applicable for' || (link.target && isDropped(link.target))) return false;
    const place = placeNamedBy(link);
    return place === undefined || !passedIn.has(place);
  });
}
