import { formatValue, type Item, type Rule, toolsOf } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { addendOf } from '../budgets/addends.js';
import { addsUp, takenByTotals } from '../budgets/adding-up.js';
import { budgetsIn } from '../budgets/budgets-in.js';
import { type Understatement, understatementsBelow, understatementsIn } from '../budgets/hidden-parts.js';
import { requiredFigures } from '../budgets/required-figures.js';
import { subtotalIn } from '../budgets/subtotal.js';
import { withPartBodies } from '../heirs.js';
import { type Part, partsOf } from '../parts.js';
import { newOmissionsIn, wordsForOmission } from './omitted-parts.js';

const cart = (mass: string): string =>
  `component Wheel {\n  property mass = 10 kg\n}\ncomponent Frame {\n  part wheels: Wheel[4]\n  property mass = ${mass}\n}\ncomponent Cart {\n  part frame: Frame\n  property mass = total(mass)\n}`;

export const hiddenParts: Rule = {
  code: 'hidden-parts',
  severity: 'warning',
  summary: "A component's figure leaves out some of its parts, or copies of them.",
  why: 'The budget looks better than it is. The figure is less than its parts add up to, adds only one copy of a part, or is inherited and does not read the parts or copies that were added.',
  fix: 'Add `total(...)` to the figure. If it is right as it stands, as a measured one may be, say why with `weft-ignore`.',
  example: { wrong: { 'design.arch': cart('1 kg') }, right: { 'design.arch': cart('1 kg + total(mass)') } },
  kinds: ['component'],
  checkItem(outer, { report }) {
    for (const { component, what, told, placeOf } of budgetsIn(outer)) {
      for (const part of partsOf(component)) {
        const inBase = told && part.origin && toolsOf(part).inBase(part);
        const known = inBase ? understatementsBelow(inBase as Part, what).map(({ property }) => property.fact) : [];
        for (const found of understatementsBelow(part, what)) {
          const { property } = found;
          if (known.includes(property.fact)) continue;
          const { fault, hint } = wordsFor(found);
          report(placeOf(part), `${fault}. total(${what}) of ${component.id} leaves them out`, {
            hint,
            related: [{ file: property.file, span: property.nameSpan, message: 'This does not use the parts' }],
          });
        }
      }
    }
    const assemblies = assembliesIn(outer);
    const understated = assemblies
      .flatMap(understatedIn)
      .filter(({ property }) => requiredFigures(outer).has(property));
    const omissions = assemblies
      .flatMap(newOmissionsIn)
      .filter(({ property }) => !understated.some((other) => other.property === property));
    for (const found of [...understated, ...omissions]) {
      const { property } = found;
      if (takenByTotals(outer).understated.has(property)) continue;
      const { fault, hint } = 'figure' in found ? wordsForOmission(found) : wordsFor(found);
      const { nameSpan } = [property, property.parent!].find(({ origin }) => !origin) ?? outer;
      const reader = requiredFigures(outer).get(property);
      report(nameSpan, reader ? `${fault}. A \`require\` of ${reader.id} rests on this figure` : fault, {
        hint,
        related: reader && [{ file: reader.file, span: reader.nameSpan, message: 'This reads the figure' }],
      });
    }
  },
};

/** A component and the bodies of its parts, as far as they have parts. */
function assembliesIn(outer: Item): Item[] {
  const { project } = toolsOf(outer);
  if (partsOf(outer).length === 0 || project.isDropped(outer)) return [];
  const inherited = project.inheritedBy(outer).filter((one) => one.form === 'item');
  return [...new Set([...withPartBodies(outer), ...inherited])].filter((component) => partsOf(component).length > 0);
}

/** The figures that are known to add up and that leave out parts. */
function understatedIn(component: Item): Understatement[] {
  return toolsOf(component)
    .project.featuresOf(component, 'property')
    .filter(addsUp)
    .flatMap(({ name }) => understatementsIn(subtotalIn(component, name)));
}

function wordsFor({ property, own, parts, added, multiplied }: Understatement): { fault: string; hint: string } {
  const { id, name, file, fact } = property;
  const formula = `${name} = ${file.excerpt(fact.value)}`;
  if (multiplied) {
    const figure = file.excerpt(multiplied.figure.at);
    const { factors, copies } = multiplied;
    const taken =
      factors.length > 0 ? `is multiplied by ${factors.join(' * ')}, but there are ${copies}` : 'is only one';
    return {
      fault: `${id} is ${formatValue(own)}, by an inherited formula that does not read the copies added to it: \`${figure}\` ${taken}`,
      hint: `It inherits \`${formula}\`. Use \`sum(${figure})\` there, or \`1 * ${figure}\` if one copy is meant.`,
    };
  }
  if (!added)
    return {
      fault: `${id} is ${formatValue(own)}, but its parts add up to ${formatValue(parts)}`,
      hint: `If ${formatValue(own)} is only its own share, write \`${formula} + total(${name})\`.`,
    };
  const names = added.map((part) => `\`${part.name}\``);
  return {
    fault: `${id} is ${formatValue(own)}, by an inherited formula that does not read the parts added to it: ${listed(names, 'and', 5)}`,
    hint: `It inherits \`${formula}\`. Use \`total(${addendOf(property)})\` there, or give ${property.parent!.id} a formula of its own.`,
  };
}
