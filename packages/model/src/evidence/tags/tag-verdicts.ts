import type { Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { groupBy } from '../../data/multimap.js';
import type { Source } from '../../expressions/checker/item-members.js';
import { kindOfResults, kindOfSource } from '../../meaning/trace/given-kinds.js';
import { linksTo } from '../../meaning/trace/graph.js';
import { type Case, casesJoinedTo, environmentOf, ownCasesOf, withSuiteFailures } from '../cases.js';
import { latestCases } from '../latest-cases.js';
import { fullNameOf } from '../patterns.js';
import { type Verdict, worstVerdict } from '../reasons.js';
import { resultOfCases } from '../result.js';
import { outdatedAmong } from '../revisions.js';
import { unrunBehind } from './unrun-tests.js';

function verdictOfCases(cases: Case[]): Verdict {
  const byEnvironment = groupBy(cases, ({ file }) => environmentOf(file));
  return worstVerdict(
    [...byEnvironment].map(([place, own]) => resultOfCases(place, withSuiteFailures(latestCases(own)))),
  );
}

/** A `[verifies]` tag has the outcome of its cases. It has none while no results are given, nor has any other tag. */
export function verdictOfTag(link: Link): Verdict | undefined {
  if (link.type !== 'verifies' || link.source.file.store.resultFiles.get().length === 0) return undefined;
  const cases = casesJoinedTo(link);
  const verdict = cases.length > 0 ? verdictOfCases(cases) : 'open';
  if (verdict !== 'passed') return verdict;
  return unrunBehind(link) || (link.target && outdatedAmong(link.target, latestCases(cases))) ? 'open' : verdict;
}

/** What a rule sees of a tag. */
export function tagAsSource(link: Link): Source {
  return { id: link.source.file.path, kind: kindOfSource(link)?.name, verdict: () => verdictOfTag(link) };
}

/** The same of the cases that verify an item. A tag stands for those that it joins, unless they are of another kind. */
export function casesAsSources(item: Item): Source[] {
  const byTags = linksTo(item).flatMap((link) =>
    casesJoinedTo(link).filter(
      ({ file }) => !file.results!.kind || kindOfResults(file)?.entity === kindOfSource(link)?.entity,
    ),
  );
  const shown = new Set(byTags.map(({ testCase }) => testCase));
  const cases = ownCasesOf(item).filter(({ testCase }) => !shown.has(testCase));
  const byName = groupBy(cases, ({ file, testCase }) => `${file.results!.kind}\0${fullNameOf(testCase)}`);
  return [...byName.values()].map((namesakes) => ({
    id: fullNameOf(namesakes[0].testCase),
    kind: kindOfResults(namesakes[0].file)?.name,
    verdict: () => verdictOfCases(namesakes),
  }));
}
