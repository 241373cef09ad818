import { coverageOf, howToCover, levelsOf } from '../../evidence/coverage.js';
import { isSettled } from '../gaps.js';
import type { CoreRule } from './rule.js';

const defs = 'kind system_test extends test\nkind system extends requirement { needs system_test }';

export const uncovered: CoreRule = {
  code: 'uncovered',
  severity: 'warning',
  summary: 'An item, or its kind, `needs` something that nothing gives it.',
  why: 'Evidence at one level does not stand in for another, so the item stays open. The rule is silent for drafts.',
  fix: 'Have something of the needed kind refine, satisfy, verify or mitigate the item. Tags and JUnit cases get their kind from `weft.json`.',
  example: {
    wrong: { 'process.defs': defs, 'system.req': 'system SYS-1', 'checks.tst': 'test T-1 {\n  verifies SYS-1\n}' },
    right: {
      'process.defs': defs,
      'system.req': 'system SYS-1',
      'checks.tst': 'system_test T-1 {\n  verifies SYS-1\n}',
    },
  },
  checkItem(item, { report }) {
    const unmet = coverageOf(item).filter(({ met, faulty }) => !met && !faulty);
    if (unmet.length === 0 || !isSettled(item)) return;
    report(item.nameSpan, `${item.id} is not covered by ${levelsOf(unmet)}`, {
      hint: `${howToCover(item, unmet[0])}.`,
      related: unmet.map(({ file, span, level }) => ({ file, span, message: `It needs ${level}` })),
    });
  },
};
