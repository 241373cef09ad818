import { childrenOf, type Rule } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';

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
  kinds: ['component'],
  checkItem(component, { project, report }) {
    const totals = new Set(childrenOf(component, 'property').flatMap((property) => project.totalsIn(property)));
    if (totals.size === 0 || project.isDropped(component)) return;
    for (const property of totals) {
      for (const { part, gaps } of project.breakdown(component, property)) {
        if (gaps.length === 0) continue;
        const subject = `${listed(
          gaps.map(({ id }) => id),
          'and',
        )} ${gaps.length > 1 ? 'have' : 'has'} no \`${property}\``;
        report(
          part.nameSpan,
          `${subject}, so total(${property}) of ${component.id} counts ${gaps.length > 1 ? 'them' : 'it'} as zero`,
          {
            hint: `Add \`property ${property} = ...\` to ${gaps[0].id}, even if it is zero.`,
            related: gaps.map(({ file, nameSpan, id }) => ({
              file,
              span: nameSpan,
              message: `${id} has no ${property}`,
            })),
          },
        );
      }
    }
  },
};
