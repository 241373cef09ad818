import { groupBy } from '../data/multimap.js';
import type { Case } from './cases.js';
import { namesOf } from './patterns.js';
import { revisionDoubt } from './revision-order.js';

/** Files that are closer in time may be of one build, such as those of two platforms. */
const A_DAY = 24 * 60 * 60 * 1000;

/** A file without a timestamp is the latest. One whose timestamp cannot be read is neither before nor after any other. */
function momentOf({ testCase: { time } }: Case): number {
  return time === undefined ? Infinity : time === null ? NaN : Date.parse(`${time}Z`);
}

/** Of the cases of one environment, those that were not run again at least a day later. To test an older revision than one that failed is not that. */
export function latestCases(cases: Case[]): Case[] {
  const byName = groupBy(cases, ({ testCase }) => namesOf(testCase).join('\n'));
  if (byName.size === cases.length) return cases;
  const outdated = new Set<Case>();
  for (const namesakes of byName.values()) {
    let last = -Infinity;
    const failures = { cases: namesakes.filter(({ testCase }) => testCase.outcome === 'failed') };
    const supersedes = (one: Case): boolean =>
      one.testCase.outcome !== 'skipped' && revisionDoubt(one.file.store, { cases: [one] }, failures) !== 'older';
    for (const one of namesakes) if (momentOf(one) > last && supersedes(one)) last = momentOf(one);
    for (const one of namesakes) if (last - momentOf(one) >= A_DAY) outdated.add(one);
  }
  return cases.filter((one) => !outdated.has(one));
}
