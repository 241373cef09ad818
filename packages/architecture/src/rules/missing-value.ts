import { childrenOf, type Rule } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { withPartBodies } from '../heirs.js';
import { componentOf } from '../parts.js';

const eps = (body: string): string =>
  `component Item {\n  property mass: Mass\n}\ncomponent Eps {\n  part board: Item${body}\n}`;

export const missingValue: Rule = {
  code: 'missing-value',
  severity: 'error',
  summary: 'A part gives no value to a property that has none, or no number where the part that it replaces has one.',
  why: 'A budget would leave it out, or count one of many.',
  fix: 'Give the value in the body of the part, or the number after its type. A property whose type ends in `?` may stay without a value.',
  example: { wrong: { 'design.arch': eps('') }, right: { 'design.arch': eps(' {\n    mass = 85 g\n  }') } },
  kinds: ['component'],
  checkItem(outer, { project, report }) {
    if (!outer.fact.members || project.isDropped(outer)) return;
    for (const part of withPartBodies(outer).flatMap((component) => childrenOf(component, 'part'))) {
      const component = componentOf(part);
      if (!component || component.fact.broken) continue;
      const open = project
        .featuresOf(component, 'property')
        .filter(({ fact }) => fact.open && fact.type?.form !== 'optional');
      if (open.length === 0) continue;
      const names = listed(
        open.map(({ name }) => `\`${name}\``),
        'and',
      );
      report(part.nameSpan, `${part.id} needs a value for ${names}`, {
        hint: `Write \`${open[0].name} = ...\` in braces after its type.`,
        related: open.map(({ file, nameSpan }) => ({ file, span: nameSpan, message: 'This has no value' })),
      });
    }
  },
};
