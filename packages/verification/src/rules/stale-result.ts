import { membersOf, type Rule } from '@weft-lang/model';

export const staleResult: Rule = {
  code: 'stale-result',
  severity: 'warning',
  summary: "A test's procedure has changed since the result that counts for it was obtained.",
  why: 'A run at a depth of 1 m says nothing about 10 m. So the result counts as open.',
  fix: 'Test again and record a new run. If the change cannot affect the result, run `weft review RUN --reason "TEXT"`.',
  kinds: ['run'],
  checkItem(run, { project, report }) {
    for (const line of membersOf(run, 'result')) {
      const test = project.testOf(run, line);
      if (!test || project.isDropped(test)) continue;
      if (!project.results(test).some(({ span, stale }) => stale && span === line)) continue;
      report(line, `The procedure of ${test.id} has changed since this result was obtained`, {
        hint: `Test again and record a new run. If the result still holds, run \`weft review ${run.id} --reason "why"\`.`,
        related: [{ file: test.file, span: test.nameSpan, message: 'The changed test' }],
      });
    }
  },
};
