import type { Rule } from '@weft-lang/model';

export const missingFile: Rule = {
  code: 'missing-file',
  severity: 'warning',
  summary: "A test's `file` does not exist.",
  why: 'The procedure or script that the test stands for cannot be found.',
  fix: 'Correct the path. It starts at the project root.',
  example: {
    wrong: { 'checks.tst': 'test T-1 {\n  file: "scripts/drain.py"\n}' },
    right: { 'checks.tst': 'test T-1 {\n  file: "scripts/drain.py"\n}', 'scripts/drain.py': '# Drains the battery.' },
  },
  kinds: ['test'],
  checkItem(test, { project, report }) {
    const written = test.fact.attributes?.find(({ name }) => name.text === 'file');
    const path = written && project.attribute(test, 'file');
    if (typeof path !== 'string' || project.fileExists(path) !== false || project.isDropped(test)) return;
    report(written!.value, `There is no file ${JSON.stringify(path)}`, {
      hint: 'The path starts at the project root.',
    });
  },
};
