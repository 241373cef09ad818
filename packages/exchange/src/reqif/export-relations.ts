import type { Item, Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { nameIn } from '../delivery/value.js';
import { ownIdentifier } from './identifiers.js';
import type { Relation } from './model.js';
import type { Part } from './part.js';

/**
 * Keeps each delivered relation whose link is still written, and adds one for every other link of these items.
 * `keepsUnshown` is for relations with both ends outside the delivery.
 */
export function writeRelations(
  part: Part,
  items: Item[],
  {
    project,
    identifierOf,
    keepsUnshown,
  }: { project: Project; identifierOf(item: Item): string; keepsUnshown: boolean },
): void {
  const { reqif } = part;
  const aliases = new Map(reqif.aliases);
  const key = (...parts: string[]): string => JSON.stringify(parts);
  const waiting = groupBy(reqif.relations.toReversed(), ({ shownAs, target }) => {
    if (!shownAs) return '';
    const { on, link, end } = shownAs;
    return nameIn(end)
      ? key(on, link, aliases.get(target) ?? target)
      : key(on, link, (end as { external: string }).external);
  });
  const kept = new Set(keepsUnshown ? waiting.get('') : []);
  const added = new Map<string, Relation>();
  for (const item of items) {
    const source = identifierOf(item);
    for (const link of project.linksFrom(item)) {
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
