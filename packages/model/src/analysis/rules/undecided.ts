import { isDropped } from '../../expressions/values/attribute-values.js';
import { describeGaps, undecidedConstraints } from '../../expressions/values/constraints.js';
import type { CoreRule } from './rule.js';

const design = (runtime: string): Record<string, string> => ({
  'project.defs': 'attribute runtime: Time on requirement',
  'system.req': `requirement SYS-1 {\n  require sum([SW-1.runtime, SW-2.runtime]) <= 10 ms\n}\nrequirement SW-1 {\n  runtime: 2 ms\n}\nrequirement SW-2${runtime}`,
});

export const undecided: CoreRule = {
  code: 'undecided',
  severity: 'warning',
  summary: 'A `require` holds only because it passes over a figure that is not set.',
  why: 'With that figure it might not hold, so its item stays open.',
  fix: 'Give the figure, even if it is zero. If it may be absent, say so in the constraint: `x == none or x <= 5 ms`.',
  example: { wrong: design(''), right: design(' {\n  runtime: 3 ms\n}') },
  checkItem(item, { report }) {
    if (!item.fact.members || isDropped(item)) return;
    for (const { fact, gaps } of undecidedConstraints(item)) {
      report(fact.condition, `This constraint of ${item.id} is undecided, because ${describeGaps(gaps)}`, {
        hint: 'Give each figure, even if it is zero.',
        related: gaps.flatMap(({ of, name }) =>
          of ? { file: of.file, span: of.nameSpan, message: `${of.id} has no ${name}` } : [],
        ),
      });
    }
  },
};
