import { type Ground, type Item, openBecause, toolsOf, type VerdictRule } from '@weft-lang/model';
import { patternsOf } from './patterns.js';

export const testVerdict: VerdictRule = {
  kind: 'test',
  results: true,
  excusedElsewhere: ['skipped', 'missing-measurement', 'draft-run', 'stale-result', 'suspect-link'],
  grounds: eachPatternHasRun,
  withoutEvidence,
};

/** Once JUnit results are given, no recorded run stands in for cases that are missing from them. */
function eachPatternHasRun(test: Item): Ground[] {
  const { project, attribute } = toolsOf(test);
  if (!project.hasResults || test.file.library) return [];
  // Patterns that cannot be computed end this with their fault.
  attribute(test, 'automated');
  return patternsOf(test).flatMap((pattern) => {
    const cases = project.cases(test, pattern);
    const quoted = JSON.stringify(pattern);
    if (cases.length === 0) {
      const remedy = 'Run its cases, or correct the pattern; "weft results FILE" lists the names';
      return openBecause('unmatched-pattern', `No JUnit case matches ${quoted}`, remedy);
    }
    // An unknown status has its own reason, which no pass elsewhere excuses.
    if (cases.every(({ testCase }) => testCase.outcome === 'skipped' && !testCase.unknownStatus))
      return openBecause('skipped', `Every JUnit case that matches ${quoted} was skipped`, 'Run them');
    return [];
  });
}

function withoutEvidence(test: Item): Ground[] {
  const { project } = toolsOf(test);
  if (patternsOf(test).length === 0) {
    const byHand = `Run it, and write \`${test.name} passed\` or \`${test.name} failed\` in a run`;
    const mayHaveCases = project.hasResults && typeof project.attribute(test, 'file') === 'string';
    const byCases = '. If it has JUnit cases, name them in its `automated`; "weft results FILE" lists the names';
    return [openBecause('no-result', 'No run records a result for it', byHand + (mayHaveCases ? byCases : ''))];
  }
  if (project.hasResults && !test.file.library) return [];
  return [openBecause('no-result', 'It is automated, and no JUnit results are given', 'Name them with --results')];
}
