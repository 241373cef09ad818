import { append, groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { type Entry, LINK_TYPE, REFINES } from '../delivery/delivery.js';
import { hasCycle, meansParent } from '../delivery/refinement.js';
import type { Setting } from '../delivery/source.js';
import type { Value } from '../delivery/value.js';
import { byId, type Relation, type Reqif } from './model.js';
import { labelOf, nameOfType } from './roles.js';
import type { ShownValues } from './shown-values.js';

interface Tools extends Pick<Setting, 'declarations' | 'remarks' | 'itemElsewhere' | 'isMappedLink'> {
  values: ShownValues;
}

/** Writes each relation as a link on its source, or else on its target, and its values beside it. */
export function addLinks(reqif: Reqif, items: Map<string, Entry>, tools: Tools): void {
  const { values, declarations, remarks, itemElsewhere } = tools;
  const aliases = new Map(reqif.aliases);
  const itemAt = (id: string): Entry | undefined => items.get(id) ?? items.get(aliases.get(id) ?? '');
  const types = byId(reqif.types);
  const wantedName = ({ type }: Relation): string => nameOfType(types.get(type)!, 'link');
  const isRequirement = (id: string): boolean => !itemAt(id) || declarations.baseOf(itemAt(id)!.kind) === 'requirement';
  const isParent = (relation: Relation): boolean =>
    meansParent(wantedName(relation)) && !tools.isMappedLink(wantedName(relation));
  const parents = reqif.relations.filter(isParent);
  const refines =
    parents.every(({ source, target }) => isRequirement(source) && isRequirement(target)) &&
    !hasCycle<unknown>(parents.map(({ source, target }) => [itemAt(source) ?? source, itemAt(target) ?? target]));

  const shown = groupBy(reqif.relations, ({ source, target }) => itemAt(source) ?? itemAt(target));
  for (const [entry, relations] of shown) {
    if (!entry) continue;
    const lists = new Map<string, Value[]>();
    for (const relation of relations) {
      const isIncoming = !itemAt(relation.source);
      const other = isIncoming ? relation.source : relation.target;
      const otherId = itemAt(other)?.id;
      const wanted = wantedName(relation) + (isIncoming ? '_from' : '');
      const link =
        refines && !isIncoming && isParent(relation) ? REFINES : declarations.further(wanted, LINK_TYPE, entry.kind);
      const own = itemElsewhere(other);
      const fits = own && (link !== REFINES || /^(goal|requirement)$/.test(own.kind));
      const end =
        otherId !== undefined ? { name: otherId } : fits ? own.target : { external: other.replace(/\s+/g, ' ') };
      const type = types.get(relation.type)!;
      if (!isIncoming) type.shownAs = [...new Set(type.shownAs).add(link)];
      relation.shownAs = { on: entry.key, link, end };
      append(lists, link, end);
      const details = relation.values.flatMap((value) => {
        const { words } = values.words(value);
        return words ? `${labelOf(values.definitions.get(value.definition)!)}: ${words}` : [];
      });
      if (details.length === 0) continue;
      append(
        lists,
        declarations.further(`${wanted}_details`, 'Text[]', entry.kind),
        `${otherId ?? other} (${details.join('; ')})`,
      );
    }
    entry.values = entry.values.concat([...lists]);
  }
  const apart = shown.get(undefined)?.length;
  if (apart)
    remarks.add(`Kept for export but not shown: ${counted(apart, 'relation')} with both ends outside the file`);
}
