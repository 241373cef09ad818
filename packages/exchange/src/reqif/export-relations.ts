import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { Selection } from '../export/selection.js';
import { ownIdentifier } from './identifiers.js';
import type { Relation } from './model.js';
import type { Part } from './part.js';

/**
 * Keeps each delivered relation whose link is still written, and adds one for every other link of these items.
 * Relations with both ends outside the delivery go back only with the whole of it.
 */
export function writeRelations(
  part: Part,
  items: Item[],
  selection: Selection,
  identifierOf: (item: Item) => string,
): void {
  const { reqif } = part;
  const aliases = new Map(reqif.aliases);
  const key = (...parts: string[]): string => JSON.stringify(parts);
  const waiting = groupBy(reqif.relations.toReversed(), ({ shownAs, source, target }) => {
    if (!shownAs) return '';
    const { on, link, end } = shownAs;
    if (typeof end === 'object' && 'external' in end) return key(on, link, end.external);
    const other = source === on || aliases.get(source) === on ? target : source;
    return key(on, link, aliases.get(other) ?? other);
  });
  const kept = new Set(selection.isNarrowed ? [] : waiting.get(''));
  const added = new Map<string, Relation>();
  for (const item of items) {
    const source = identifierOf(item);
    for (const link of selection.linksFrom(item)) {
      const target = link.target ? identifierOf(link.target) : link.targetId;
      const delivered = waiting.get(key(source, link.type, target))?.pop();
      if (delivered) kept.add(delivered);
      else {
        const id = ownIdentifier('link', source, link.type, target);
        added.set(id, { id, type: part.typeFor('SPEC-RELATION-TYPE', link.type).id, values: [], source, target });
      }
    }
  }
  const gone = new Set(reqif.relations.filter((relation) => !kept.has(relation)).map(({ id }) => id));
  for (const { id } of kept) added.delete(id);
  reqif.relations = [...reqif.relations.filter((relation) => kept.has(relation)), ...added.values()];
  for (const group of reqif.groups) group.relations = group.relations.filter((id) => !gone.has(id));
}
