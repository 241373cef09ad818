import type { Rule } from '@weft-lang/model';

export const missingFile: Rule = {
  code: 'missing-file',
  severity: 'warning',
  summary: 'The `file` of a test, a component or a function does not exist.',
  why: 'The procedure, script or code that the item stands for cannot be found, so the item meets no need.',
  fix: 'Correct the path. It starts at the project root.',
  example: {
    wrong: { 'checks.tst': 'test T-1 {\n  file: "scripts/drain.py"\n}' },
    right: { 'checks.tst': 'test T-1 {\n  file: "scripts/drain.py"\n}', 'scripts/drain.py': '# Drains the battery.' },
  },
  kinds: ['test', 'component', 'function'],
  checkItem(item, { project, report }) {
    const path = project.missingFile(item);
    if (path === undefined || project.isDropped(item)) return;
    const written = item.fact.attributes!.find(({ name }) => name.text === 'file')!;
    report(written.value, `There is no file ${JSON.stringify(path)}`, { hint: 'The path starts at the project root.' });
  },
};
