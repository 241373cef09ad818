import { type Item, toolsOf } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { propertiesReadBy } from '../budgets/hidden-parts.js';
import { type Omission, omissionsIn } from '../budgets/omissions.js';
import { nameOfPath } from '../budgets/part-readings.js';
import type { Property } from '../budgets/subtotal.js';

/** One for each property of a component in which an omission starts, unless a base is told of the same. */
export function newOmissionsIn(component: Item): Omission[] {
  const properties = toolsOf(component).project.featuresOf(component, 'property');
  const found = new Map(properties.map((property) => [property, omissionsIn(property)]));
  return [...found].flatMap(([property, omissions]) => {
    if (omissions.length === 0) return [];
    const sources = propertiesReadBy(property, component).slice(1);
    const told = new Set([...sources.flatMap((one) => found.get(one) ?? []), ...toldInBase(property)].flatMap(keysOf));
    return omissions.find((one) => keysOf(one).some((key) => !told.has(key))) ?? [];
  });
}

function toldInBase(property: Property): Omission[] {
  const { inBase, heirOf, project } = toolsOf(property);
  const inherited = property.origin && inBase(property);
  if (!inherited) return [];
  const base = heirOf(inherited.parent!) as Item;
  return base.file.library || project.isDropped(base) ? [] : omissionsIn(inherited);
}

const keysOf = ({ figure, added, copies }: Omission): string[] => [
  ...added.map((path) => `${nameOfPath(path)}.${figure}`),
  ...(copies ? [`${nameOfPath(copies.figure.through!)}[${copies.copies}].${figure}`] : []),
];

export function wordsForOmission({ property, figure, isSum, added, copies }: Omission): {
  fault: string;
  hint: string;
} {
  const { id, name, file, fact, origin, parent } = property;
  const inherits = `It inherits \`${name} = ${file.excerpt(fact.value)}\`.`;
  const own = `give ${parent!.id} a formula of its own`;
  if (added.length > 0) {
    const names = listed(
      added.map((path) => `\`${nameOfPath(path)}\``),
      'and',
      5,
    );
    return {
      fault: `${id} has an inherited formula over the \`${figure}\` of all parts, which does not read the parts added to it: ${names}`,
      hint: isSum
        ? `${inherits} Add up the parts with \`total\` there, or ${own}.`
        : `${inherits} To take in ${names}, ${own}.`,
    };
  }
  const { factors, copies: count } = copies!;
  const text = `${nameOfPath(copies!.figure.through!)}.${figure}`;
  const taken = factors.length > 0 ? `is multiplied by ${factors.join(' * ')}` : 'is only one copy';
  const mend = isSum ? `Write \`sum(${text})\` for all copies` : `Take in the other copies with \`count\` or \`map\``;
  return {
    fault: `${id} ${origin ? 'has an inherited formula over' : 'adds up'} the \`${figure}\` of all parts, but \`${text}\` ${taken}, and there are ${count}`,
    hint: `${origin ? `${inherits} ` : ''}${mend}, or write \`1 * ${text}\` if one copy is meant.`,
  };
}
