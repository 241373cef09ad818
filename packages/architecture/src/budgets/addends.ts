import { type Checked, toolsOf } from '@weft-lang/model';
import { termsIn } from './calls.js';
import { namesCountedIn } from './counted-by-hand.js';
import type { Property } from './subtotal.js';

/** How many of its parts' figures of a name a formula adds. A `sum` stands for several. */
export function addendsIn(term: Checked, name: string): number {
  const isFigure = ({ entity, member }: Checked): boolean => (entity ?? member?.entity)?.name === name;
  if (term.through) return isFigure(term) ? 1 : 0;
  if (term.name === 'sum') return termsIn(term).some(isFigure) ? 2 : 0;
  const counts = term.operands.map((operand) => addendsIn(operand, name));
  if (term.name === '+') return counts[0] + counts[1];
  return term.name === '*' ? Math.max(...counts) : 0;
}

/** The name of the parts' figure that a property stands for: `power` in `peak = sum(cam.power)`, or else its own. */
export function addendOf(property: Property): string {
  const formula = toolsOf(property).check(property);
  const names = termsIn(formula).flatMap(({ through, entity, member }) => {
    const figure = entity ?? member?.entity;
    return through && figure?.form === 'property' ? figure.name : [];
  });
  if (names.includes(property.name)) return property.name;
  return (
    names.find((name) => addendsIn(formula, name) >= 2) ??
    namesCountedIn((property.origin ?? property) as Property)[0] ??
    property.name
  );
}
