import { formatValue, type Rule } from '@weft-lang/model';
import { budgetsIn } from '../budgets/budgets-in.js';
import { understatementsBelow } from '../budgets/hidden-parts.js';
import { partsOf } from '../parts.js';

const cart = (mass: string): string =>
  `component Wheel {\n  property mass = 10 kg\n}\ncomponent Frame {\n  part wheels: Wheel[4]\n  property mass = ${mass}\n}\ncomponent Cart {\n  part frame: Frame\n  property mass = total(mass)\n}`;

export const hiddenParts: Rule = {
  code: 'hidden-parts',
  severity: 'warning',
  summary: "A total takes a component's own figure, which does not use its parts and is less than they add up to.",
  why: 'The parts are left out, so the budget looks better than it is.',
  fix: 'Add `total(...)` to the figure. If it is right as it stands, as a measured one may be, say why with `weft-ignore`.',
  example: { wrong: { 'design.arch': cart('1 kg') }, right: { 'design.arch': cart('1 kg + total(mass)') } },
  kinds: ['component'],
  checkItem(outer, { report }) {
    for (const { component, what, placeOf } of budgetsIn(outer)) {
      for (const part of partsOf(component)) {
        const at = placeOf(part);
        for (const { property, own, parts } of at ? understatementsBelow(part, what) : []) {
          const figures = `${property.id} is ${formatValue(own)}, but its parts add up to ${formatValue(parts)}`;
          report(at!, `${figures}. total(${what}) of ${component.id} leaves them out`, {
            hint: `If ${formatValue(own)} is only its own share, write \`${what} = ${property.file.excerpt(property.fact.value)} + total(${what})\`.`,
            related: [{ file: property.file, span: property.nameSpan, message: 'This does not use the parts' }],
          });
        }
      }
    }
  },
};
