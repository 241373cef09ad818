import type { Rule } from '@weft-lang/model';

export const unrefinedGoal: Rule = {
  code: 'unrefined-goal',
  severity: 'warning',
  summary: 'Nothing refines a goal.',
  why: 'A goal that became no requirement will not be built. The rule is silent for drafts, and until the project has a requirement.',
  fix: 'Write a requirement that `refines` it.',
  example: {
    wrong: { 'system.req': 'goal G-1 "Safe charging"\nrequirement SYS-1 {\n  rationale: "Required by law."\n}' },
    right: { 'system.req': 'goal G-1 "Safe charging"\nrequirement SYS-1 {\n  refines G-1\n}' },
  },
  kinds: ['goal'],
  checkItem(item, { project, report }) {
    if (project.isTargetOf(item, ['refines']) || !project.mindsGaps(item, ['requirement'])) return;
    report(item.nameSpan, `No requirement refines ${item.id}`, {
      hint: `Add \`refines ${item.id}\` to a requirement.`,
    });
  },
};
