import type { Rule } from '@weft-lang/model';
import { borrowedIn, linesOf, WRITE_THE_FIGURE } from '../runs.js';

export const invalidMeasurement: Rule = {
  code: 'invalid-measurement',
  severity: 'warning',
  summary: 'A measurement in a run or a JUnit property is not a plain figure of its type.',
  why: 'The measurement counts as not given, so the test stays open. The name of a constant would change with that constant, long after the run.',
  fix: 'Record the figure itself with its unit, as in `43.5 h`.',
  kinds: ['test'],
  checkFile({ items }, { project, report }) {
    const runs = items.filter((item) => project.isA(item, 'run') && !project.isDropped(item));
    for (const { name, at } of runs.flatMap(linesOf).flatMap(borrowedIn))
      report(at, `\`${name}\` names a figure of the project, so it is no measurement`, {
        hint: `${WRITE_THE_FIGURE}.`,
      });
  },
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
