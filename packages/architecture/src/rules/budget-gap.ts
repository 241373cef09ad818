import type { Rule } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { budgetsIn } from '../budgets/budgets-in.js';

export const budgetGap: Rule = {
  code: 'budget-gap',
  severity: 'warning',
  summary: 'A part has no value for a property that is being totalled.',
  why: 'It counts as zero, so the budget looks better than it is.',
  fix: 'Give the component the property. Write `0 g` or `0 mA` if that is what you mean.',
  example: {
    wrong: {
      'design.arch':
        'component Cell {\n  property mass = 18 g\n}\ncomponent Case\ncomponent Lamp {\n  part cell: Cell\n  part case: Case\n  property mass = total(mass)\n}',
    },
    right: {
      'design.arch':
        'component Cell {\n  property mass = 18 g\n}\ncomponent Case {\n  property mass = 30 g\n}\ncomponent Lamp {\n  part cell: Cell\n  part case: Case\n  property mass = total(mass)\n}',
    },
  },
  sameInEveryCase: true,
  kinds: ['component'],
  checkItem(outer, { project, report }) {
    for (const { component, what, told, placeOf } of budgetsIn(outer)) {
      const lines = project.breakdown(component, what).filter(({ gaps }) => gaps.length > 0);
      const known = told && lines.some(({ part }) => part.origin) ? project.breakdown(told, what) : [];
      const lackingInBase = new Map(known.map(({ part, lacking }) => [part.name, lacking]));
      for (const { part, gaps, lacking } of lines) {
        if (part.origin && lacking.every((name) => lackingInBase.get(part.name)?.includes(name))) continue;
        const at = placeOf(part);
        const ids = listed(
          gaps.map(({ id }) => id),
          'and',
        );
        const names = listed(
          lacking.map((name) => `\`${name}\``),
          'or',
        );
        const [have, them] = gaps.length > 1 ? ['have', 'them'] : ['has', 'it'];
        report(at, `${ids} ${have} no ${names}, so total(${what}) of ${component.id} counts ${them} as zero`, {
          hint: `Add \`property ${lacking[0]} = ...\` to ${gaps[0].id}, even if it is zero.`,
          related: gaps.map(({ file, nameSpan, id }) => ({
            file,
            span: nameSpan,
            message: `${id} has no ${listed(lacking, 'or')}`,
          })),
        });
      }
    }
  },
};
