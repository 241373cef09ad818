import { type Item, membersOf, type Rule, type RuleContext } from '@weft-lang/model';

export const staleResult: Rule = {
  code: 'stale-result',
  severity: 'warning',
  summary:
    "A test's procedure has changed since the result that counts for it was obtained, or the code has changed since the `revision` that was tested.",
  why: 'A run at a depth of 1 m says nothing about 10 m. So the result counts as open.',
  fix: 'Test again and record a new run. If the run names no `revision` and the change cannot affect the result, run `weft review RUN --reason "TEXT"`.',
  checkItem(item, context) {
    const { project } = context;
    if (project.isA(item, 'run')) checkRun(item, context);
    else if (project.hasResults) checkCases(item, context);
  },
};

function checkRun(run: Item, { project, report }: RuleContext): void {
  for (const line of membersOf(run, 'result')) {
    const test = project.testOf(run, line);
    if (!test || project.isDropped(test)) continue;
    const result = project.results(test).find(({ span, stale }) => stale && span === line);
    if (!result) continue;
    const outdated = project.outdated(test, result);
    if (outdated) report(line, `${test.id} is open. ${outdated.message}`);
    else
      report(line, `The procedure of ${test.id} has changed since this result was obtained`, {
        hint: `Test again and record a new run. If the result still holds, run \`weft review ${run.id} --reason "why"\`.`,
        related: [{ file: test.file, span: test.nameSpan, message: 'The changed test' }],
      });
  }
}

/** A JUnit file is not edited, so what is stale in it shows at the item. */
function checkCases(item: Item, { project, report }: RuleContext): void {
  const result = project.assessment(item)?.results.find(({ run, stale }) => stale && !run);
  const outdated = result && project.outdated(item, result);
  if (outdated?.code === 'stale-result') report(item.nameSpan, `${item.id} is open. ${outdated.message}`);
}
