import type { Rule } from '@weft-lang/model';

export const unallocated: Rule = {
  code: 'unallocated',
  severity: 'warning',
  summary: 'Nothing satisfies a requirement, and nothing refines it.',
  why: 'No part of the design or the code has taken it on. The rule is silent for drafts, for items with `needs`, and until the project has a component or a `[satisfies]` tag.',
  fix: 'Add `satisfies` to a component or function, tag the source code, or refine the requirement.',
  example: {
    wrong: { 'system.req': 'requirement SYS-1', 'design.arch': 'component Pump' },
    right: { 'system.req': 'requirement SYS-1', 'design.arch': 'component Pump {\n  satisfies SYS-1\n}' },
  },
  kinds: ['requirement'],
  checkItem(item, { project, report }) {
    if (project.coverage(item).length > 0) return;
    if (project.isAllocated(item) || !project.mindsGaps(item, ['component', 'function', '[satisfies]'])) return;
    report(item.nameSpan, `Nothing satisfies ${item.id}`, {
      hint: `Add \`satisfies ${item.id}\` to a component or function, or refine the requirement.`,
    });
  },
};
