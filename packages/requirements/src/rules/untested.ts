import type { Rule } from '@weft-lang/model';

export const untested: Rule = {
  code: 'untested',
  severity: 'warning',
  summary: 'Nothing verifies a requirement, and nothing refines it.',
  why: 'Without evidence it can never pass. The rule is silent for drafts, for items with `needs`, and until the project has a test.',
  fix: 'Write a test that `verifies` it, or refine it. For a limit that the design figures prove, use `method: analysis` with a `require`.',
  example: {
    wrong: { 'system.req': 'requirement SYS-1\nrequirement SYS-2', 'checks.tst': 'test T-1 {\n  verifies SYS-1\n}' },
    right: {
      'system.req': 'requirement SYS-1\nrequirement SYS-2',
      'checks.tst': 'test T-1 {\n  verifies SYS-1, SYS-2\n}',
    },
  },
  kinds: ['requirement'],
  checkItem(item, { project, report }) {
    if (project.coverage(item).length > 0) return;
    if (project.isTested(item) || !project.mindsGaps(item, ['test', '[verifies]'])) return;
    report(item.nameSpan, `No test verifies ${item.id}`, {
      hint: `Add \`verifies ${item.id}\` to a test, or refine the requirement.`,
    });
  },
};
