import { type Entity, type EntityOf, isPartBody, type Item } from '../../core/entities/entity.js';
import { finding } from '../../core/finding.js';
import { query } from '../../core/incremental/query.js';
import { axisOf, isNounOfCases } from './axes.js';
import { allMembersOf, copyFor, featuresOf, isHeir, membersByName } from './inheritance.js';
import { itemUsedBy } from './parts.js';

type Part = EntityOf<'part'>;

/** The item whose members are named through a part: its body if it has one, or else its type. */
export function specialisationOf(part: Part): Item | undefined {
  const type = itemUsedBy(part);
  if (!type || !part.fact.body) return type;
  const written = (part.origin ?? part).children[0] as Item;
  if (nestedCopiesOf(written) > MOST_COPIES) return undefined;
  return part.origin && readsSurroundings(written) && !isWithin(part, written) ? bodyCopyFor(part) : written;
}

const MOST_COPIES = 200_000;

/** How many bodies are copied for one. Where each level passes a value on to several parts, that grows exponentially. */
const nestedCopiesOf: (body: Item) => number = query(
  'declarations',
  (body: Item): number => {
    const inner = featuresOf(body, 'part').flatMap(
      (part) => ((part.origin ?? part).children[0] as Item | undefined) ?? [],
    );
    const counts = inner.filter(readsSurroundings).map((one) => 1 + nestedCopiesOf(one));
    const count = counts.reduce((sum, one) => sum + one, 0);
    if (count > MOST_COPIES && counts.every((one) => one <= MOST_COPIES + 1)) {
      const message = `${body.id} holds more than ${MOST_COPIES.toLocaleString('en')} parts that each get values from the component around them`;
      body.file.store.engine.report(
        finding('limit-exceeded', body.nameSpan, message, { hint: 'Give equal parts a count, as in `Cell[96]`.' }),
      );
    }
    return count;
  },
  { onCycle: () => 0 },
);

const bodyCopyFor = query('declarations', (part: Part): Item => copyFor(part, part.origin!.children[0] as Item));

/** Parts that contain each other would be copied without end. The `cycle` rule reports them. */
function isWithin(entity: Entity, body: Item): boolean {
  for (let outer = entity.parent; outer; outer = outer.parent) if ((outer.origin ?? outer) === body) return true;
  return false;
}

/** A body that names no member of the items around it is the same in every heir, so they share it. */
const readsSurroundings = query(
  'declarations',
  (body: Item): boolean => {
    const names = bareNamesIn(body.fact);
    const mayReadCase = names.some((name) => isNounOfCases(name, body.file));
    for (let outer = body.parent; outer; outer = outer.parent) {
      if (mayReadCase && outer.form === 'item' && axisOf(outer)) return true;
      const members = membersByName(outer);
      if (members && names.some((name) => members.has(name))) return true;
    }
    return false;
  },
  { onCycle: () => true },
);

export function bareNamesIn(root: object): string[] {
  const names: string[] = [];
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if ('form' in node && node.form === 'name' && 'text' in node) names.push(node.text as string);
    for (const inner of Object.values(node)) if (typeof inner === 'object' && inner) pending.push(inner);
  }
  return names;
}

/** The copies that a written item has of what it inherits, with those in the bodies of its inherited parts. */
export function copiesIn(entity: Entity): Entity[] {
  if (!isHeir(entity) || (isPartBody(entity) && !specialisationOf(entity.parent))) return [];
  const copies = allMembersOf(entity).filter(({ origin }) => origin);
  // The list grows while it is walked.
  for (const copy of copies) {
    const body = copy.form === 'part' ? specialisationOf(copy) : undefined;
    if (body?.origin) copies.push(body);
    if (copy.form === 'item') for (const member of allMembersOf(copy)) copies.push(member);
  }
  return copies;
}
