import type { Rule } from '@weft-lang/model';

export const unjustified: Rule = {
  code: 'unjustified',
  severity: 'warning',
  summary: 'A requirement has no parent, mitigates no hazard and gives no rationale.',
  why: 'Nobody can tell why it exists, or whether it may go. The rule is silent for drafts, and until the project has a goal or a hazard.',
  fix: 'Add `refines`, `mitigates` or a `rationale`.',
  example: {
    wrong: { 'system.req': 'goal G-1 "Safe charging"\nrequirement SYS-1 {\n  refines G-1\n}\nrequirement SYS-2' },
    right: {
      'system.req':
        'goal G-1 "Safe charging"\nrequirement SYS-1 {\n  refines G-1\n}\nrequirement SYS-2 {\n  rationale: "Required by law."\n}',
    },
  },
  kinds: ['requirement'],
  checkItem(item, { project, report }) {
    if (project.linksFrom(item).some(({ type }) => type === 'refines' || type === 'mitigates')) return;
    if (project.text(item, 'rationale')?.trim() || !project.mindsGaps(item, ['goal', 'hazard'])) return;
    report(item.nameSpan, `Nothing says why ${item.id} is needed`, {
      hint: 'Add `refines`, `mitigates` or a `rationale`.',
    });
  },
};
