import { type Delivery, REFINES } from '../delivery/delivery.js';
import { meansParent } from '../delivery/refinement.js';
import { fieldName } from '../delivery/field-names.js';
import { byId, type Reqif } from './model.js';
import { candidatesOf, labelOf, nameOfType } from './roles.js';

/** Tells whether a file has a place for a member of an entry, even if no object fills that place. */
export function definedIn(reqif: Reqif): Delivery['defines'] {
  const owners = byId([...reqif.objects, ...reqif.specifications]);
  const links = reqif.types.filter(({ of }) => of === 'SPEC-RELATION-TYPE').map((type) => nameOfType(type, 'link'));
  const places = new Map(
    reqif.types.map(({ id, definitions }) => {
      const { text, title, chapter } = candidatesOf(definitions);
      const names = new Set(definitions.flatMap((each) => each.shownAs ?? fieldName(labelOf(each), 'attribute')));
      if (text.length > 0) names.add('text');
      if (title.length + chapter.length > 0) names.add('title');
      return [id, names];
    }),
  );
  const hasNames = reqif.objects.some(({ name }) => name);
  const hasDescriptions = reqif.objects.some(({ description }) => description);
  return ({ key }, name, earlier) =>
    (places.get(owners.get(key)?.type ?? '')?.has(name) ?? true) ||
    (name === 'title' && hasNames) ||
    (name === 'text' && hasDescriptions) ||
    (Array.isArray(earlier) && links.some((link) => isNamedAfter(name, link)));
}

function isNamedAfter(name: string, relationType: string): boolean {
  const stem = name.replace(/(_from)?(_details|_link)?(_\d+)?$/, '');
  // The folder's name may stand before it.
  return (
    name === relationType || `_${stem}`.endsWith(`_${relationType}`) || (name === REFINES && meansParent(relationType))
  );
}
