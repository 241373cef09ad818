import { type Ground, type Item, openBecause, toolsOf, type VerdictRule } from '@weft-lang/model';

export const testVerdict: VerdictRule = {
  kind: 'test',
  results: true,
  passesAnywhere: true,
  grounds: eachPatternHasRun,
  withoutEvidence,
};

function patternsOf(test: Item): string[] {
  const patterns = toolsOf(test).attribute(test, 'automated');
  const all = typeof patterns === 'object' && patterns?.form === 'list' ? patterns.elements : [patterns];
  return all.filter((pattern) => typeof pattern === 'string');
}

/** Once JUnit results are given, no recorded run stands in for cases that are missing from them. */
function eachPatternHasRun(test: Item): Ground[] {
  const { project } = toolsOf(test);
  if (!project.hasResults || test.file.library) return [];
  return patternsOf(test).flatMap((pattern) => {
    const cases = project.cases(test, pattern);
    const quoted = JSON.stringify(pattern);
    if (cases.length === 0) {
      const remedy = 'Run its cases, or correct the pattern; "weft results FILE" lists the names';
      return openBecause('unmatched-pattern', `No JUnit case matches ${quoted}`, remedy);
    }
    if (cases.every(({ testCase }) => testCase.outcome === 'skipped'))
      return openBecause('skipped', `Every JUnit case that matches ${quoted} was skipped`, 'Run them');
    return [];
  });
}

function withoutEvidence(test: Item): Ground[] {
  const { project, attempt } = toolsOf(test);
  if (attempt(() => patternsOf(test))?.length === 0)
    return [
      openBecause(
        'no-result',
        'No run records a result for it',
        `Run it, and write \`${test.name} passed\` or \`${test.name} failed\` in a run`,
      ),
    ];
  if (project.hasResults) return [];
  return [openBecause('no-result', 'It is automated, and no JUnit results are given', 'Name them with --results')];
}
