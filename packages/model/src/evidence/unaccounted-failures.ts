import { fileQuery } from '../core/incremental/query.js';
import type { Store } from '../core/store.js';
import type { TestCase } from '../data/inputs.js';
import { isDropped } from '../expressions/values/attribute-values.js';
import { type Case, casesFor } from './cases.js';
import { fits, namesOf, piecesOf } from './patterns.js';
import { verdictRuleFor } from './verdict-rules.js';

export const ACCOUNT_FOR_IT =
  'Mend it, match it with an `automated` pattern, or list it under "ignore" in its "results" entry of weft.json';

/** The failures in JUnit files that count for no item, and that their entry under `results` does not ignore. */
export function unaccountedFailures(store: Store): Case[] {
  const failures = store.resultFiles.get().flatMap((file) => {
    const { cases, suiteFailures = [], ignore = [] } = file.results!;
    return [...cases, ...suiteFailures]
      .filter((testCase) => testCase.outcome === 'failed' && !ignore.some((pattern) => matches(testCase, pattern)))
      .map((testCase) => ({ file, testCase }));
  });
  if (failures.length === 0) return [];
  const accounted = new Set(store.files.flatMap(failuresCountedIn));
  return failures.filter(({ testCase }) => !accounted.has(testCase));
}

function matches(testCase: TestCase, pattern: string): boolean {
  return namesOf(testCase).some((name) => fits(name, piecesOf(pattern)));
}

const failuresCountedIn = fileQuery('diagnostics', ({ items }): TestCase[] =>
  items
    .filter((item) => item.name && verdictRuleFor(item)?.results && !isDropped(item))
    .flatMap((item) => casesFor(item).map(({ testCase }) => testCase))
    .filter(({ outcome }) => outcome === 'failed'),
);
