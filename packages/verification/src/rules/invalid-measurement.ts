import type { Rule } from '@weft-lang/model';

export const invalidMeasurement: Rule = {
  code: 'invalid-measurement',
  severity: 'warning',
  summary: 'A JUnit property has the name of a measurement, and a value that is not of its type.',
  why: 'The measurement counts as not given, so the test stays open.',
  fix: 'Have the test record the figure with its unit, as in `43.5 h`.',
  kinds: ['test'],
  checkItem(test, { project, report }) {
    if (!project.hasResults || project.isDropped(test)) return;
    for (const { unreadable } of project.results(test)) {
      for (const { found, fault } of unreadable.slice(0, 3)) {
        const { file, testCase } = found;
        report(test.nameSpan, `In ${file.path}:${file.locate(testCase).line}, ${fault}`, {
          related: [{ file, span: testCase, message: 'The case' }],
        });
      }
    }
  },
};
