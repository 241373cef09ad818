import type { Item } from '../core/entities/entity.js';
import { query } from '../core/incremental/query.js';
import type { DeclaringSemantics } from '../core/language.js';
import { groupBy } from '../data/multimap.js';
import { type Case, casesWithoutProduct, environmentOf, ownCasesOf, withSuiteFailures } from './cases.js';
import { latestCases } from './latest-cases.js';
import { productEvidence, withAdviceOnProduct } from './product-evidence.js';
import { resultOfCases, type TestResult } from './result.js';

export interface ResultSemantics extends DeclaringSemantics {
  /**
   * The results that count for an item, one for each environment.
   * @param found Those of the JUnit cases, after the languages before this one have had their say.
   */
  results?(item: Item, found: TestResult[]): TestResult[];
  /** All the results that name no product although they must, given those of the JUnit cases. */
  resultsWithoutProduct?(item: Item, found: TestResult[]): TestResult[];
}

/** The latest result in each environment. A goal or requirement has results too, from the JUnit cases that name it. */
export const resultsOf = query(
  'verdicts',
  (item: Item): TestResult[] => {
    const byEnvironment = groupBy(ownCasesOf(item), ({ file }) => environmentOf(file));
    let results = [...byEnvironment].map(([environment, cases]) => latestResultOf(cases, environment));
    const languages: readonly ResultSemantics[] = item.file.store.semantics;
    for (const language of languages) if (language.results) results = language.results(item, results);
    return results.map((result) => withAdviceOnProduct(item, result));
  },
  { onCycle: () => [] },
);

/** One result for each JUnit case that does not count, since it names no product. */
export function caseResultsWithoutProduct(item: Item): TestResult[] {
  return casesWithoutProduct(item).map((one) => resultOfCases(environmentOf(one.file), [one]));
}

/** What does not count for an item because it names no product. */
export function uncountedResultsOf(item: Item): TestResult[] {
  if (productEvidence.of(item.file.store).get().dependent.size === 0) return [];
  const languages: readonly ResultSemantics[] = item.file.store.semantics;
  let results = caseResultsWithoutProduct(item);
  for (const language of languages) results = language.resultsWithoutProduct?.(item, results) ?? results;
  return results.filter(({ verdict }) => verdict !== 'failed');
}

function latestResultOf(cases: Case[], environment: Item | undefined): TestResult {
  const result = resultOfCases(environment, withSuiteFailures(latestCases(cases)));
  const failure =
    result.verdict === 'passed' && withSuiteFailures(cases).findLast(({ testCase }) => testCase.outcome === 'failed');
  if (failure) result.cleared = { ...resultOfCases(environment, [failure]), date: failure.testCase.time?.slice(0, 10) };
  return result;
}
