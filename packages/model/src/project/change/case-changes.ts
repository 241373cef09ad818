import { groupBy } from '../../data/multimap.js';
import { fullNameOf } from '../../evidence/patterns.js';
import type { Project } from '../project.js';

interface CaseChange {
  subject: string;
  before: string;
  after: string | undefined;
}

/** The JUnit cases that have gone or end differently. An item passes on the cases that it has left, so no verdict need show it. */
export function caseChanges(before: Project, after: Project): CaseChange[] {
  // Most projects do not commit their results.
  if (!after.hasResults) return [];
  const later = outcomesIn(after);
  return [...outcomesIn(before)]
    .map(([subject, outcome]) => ({ subject, before: outcome, after: later.get(subject) }))
    .filter((change) => change.before !== change.after);
}

/** By a case's name and environment. The file that it is in may have another name with each build. */
function outcomesIn({ files }: Project): Map<string, string> {
  const cases = files.flatMap(({ results }) => {
    const place = results?.environment === undefined ? '' : ` in ${results.environment}`;
    return results?.cases.map((testCase) => ({ subject: fullNameOf(testCase) + place, testCase })) ?? [];
  });
  return new Map(
    [...groupBy(cases, ({ subject }) => subject)].map(([subject, namesakes]) => {
      const outcomes = new Set(namesakes.map(({ testCase }) => testCase.outcome));
      const named = new Set(namesakes.flatMap(({ testCase }) => testCase.verifies.map((path) => path.join('.'))));
      const verifies = named.size > 0 ? `, verifies ${[...named].sort().join(', ')}` : '';
      return [subject, [...outcomes].sort().join(' and ') + verifies];
    }),
  );
}
