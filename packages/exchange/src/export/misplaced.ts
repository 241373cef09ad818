import type { Item } from '@weft-lang/model';
import { some } from '../wording.js';
import { addressOf, type Import } from './imports.js';
import { attributesOf, columnsOf } from './ownership.js';
import { PartnerHeaders } from './partner-words.js';

/**
 * A partner's attributes are declared on a whole kind, so `weft check` allows them on another partner's items. Tells of
 * the values in `withheld` that were written under such a name, and so miss their column.
 */
export function misplacedValues(
  withheld: Map<string, Item[]>,
  deliveries: Import[],
  imports: Import[],
  root: string,
): string[] {
  const headers = new PartnerHeaders(deliveries);
  const theirs = new Map(deliveries.flatMap((from) => columnsOf(root, from)));
  const others = imports.filter((from) => !deliveries.includes(from));
  return [...withheld].flatMap(([name, items]) => {
    const owner = others.find((from) => attributesOf(root, from).includes(name));
    const column = owner && columnsOf(root, owner).find(([, each]) => each === name)?.[0];
    const isBuiltIn = /^(status|owner|rationale)$/.test(name) && !theirs.has(name);
    if (!owner || column === undefined || isBuiltIn) return [];
    const meant = theirs.get(column);
    const advice = meant ? `. To fill this partner's "${headers.headerOf(meant) ?? column}", write ${meant}` : '';
    const ids = some(items.map(({ id }) => id));
    return `${name} on ${ids} is not in this answer, since it is an attribute of ${addressOf(owner, imports)}${advice}`;
  });
}
