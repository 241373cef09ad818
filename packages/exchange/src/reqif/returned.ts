import { counted } from '@weft-lang/model/prose';
import type { Setting } from '../delivery/source.js';
import { isOwnIdentifier, ownIdentifier } from './identifiers.js';
import {
  byId,
  type Definition,
  type Hierarchy,
  type Identifiable,
  type Relation,
  type Reqif,
  type Typed,
} from './model.js';
import { withoutStamps } from './stamps.js';

/**
 * A delivery that answers an export brings back what this project added to it. The project's own files have all of
 * that, so it is taken out, and the next export adds it again under the same identifiers. Gives the names of those
 * attributes and links.
 */
export function withoutReturned(
  reqif: Reqif,
  earlier: Reqif | undefined,
  { addedHere, declarations, echo, remarks }: Setting,
): string[] {
  if (echo) reqif.extensions = withoutStamps(reqif.extensions, echo.exports);
  const known = earlier ? [earlier.types, earlier.types.flatMap((type) => type.definitions), earlier.relations] : [];
  const delivered = byId<Identifiable>(known.flat());
  const isOurs = (id: string): boolean => isOwnIdentifier(id) && !delivered.has(id);
  const types = byId(reqif.types);
  const definitions = byId(reqif.types.flatMap((type) => type.definitions));

  const repeated = new Set([...(echo?.rows ?? [])].map(({ identifier }) => identifier));
  const isReturned = ({ id, type }: Typed): boolean =>
    echo?.isFromPeer ? repeated.has(id) : isOurs(type) && Boolean(addedHere(id));
  const items = new Set(reqif.objects.filter(isReturned).map(({ id }) => id));
  const isOurLink = ({ id, source, type }: Relation): boolean =>
    items.has(source)
      ? echo?.isFromPeer || isOurs(id)
      : isOurs(id) &&
        Boolean(echo?.isFromPeer ? addedHere(source)?.has(types.get(type)!.name ?? '') : addedHere(source));
  const relations = new Set(reqif.relations.filter(isOurLink));
  const attributes = new Set<string>();
  // What the partner added to an answer is theirs, though our export has defined it.
  const isTheirs = (owner: string, { id, name = '', type }: Definition): boolean =>
    declarations.added.has(name) && id === ownIdentifier('attribute', owner, declarations.added.get(name)!, type);
  for (const { id, type, values } of [...reqif.objects, ...reqif.specifications]) {
    for (const { definition } of echo?.isFromPeer && items.has(id) ? [] : values) {
      if (isTheirs(type, definitions.get(definition)!)) continue;
      if (isOurs(definition) && addedHere(id)?.has(definitions.get(definition)!.name ?? '')) attributes.add(definition);
    }
  }
  if (items.size + relations.size + attributes.size === 0) return [];

  const prune = (nodes: Hierarchy[]): Hierarchy[] =>
    nodes.flatMap((node) => {
      const children = prune(node.children);
      const isEmptied = children.length === 0 && !echo?.isFromPeer;
      const isHeading = isEmptied && isOurs(node.object) && isOurs(objects.get(node.object)?.type ?? '');
      if (isHeading) items.add(node.object);
      return items.has(node.object) ? children : { ...node, children };
    });
  const objects = byId(reqif.objects);
  for (const specification of reqif.specifications) specification.children = prune(specification.children);
  reqif.specifications = reqif.specifications.filter(
    ({ type, children }) => echo?.isFromPeer || !isOurs(type) || children.length > 0,
  );
  reqif.objects = reqif.objects.filter(({ id }) => !items.has(id));
  reqif.relations = reqif.relations.filter((relation) => !relations.has(relation));
  const owners = [...reqif.objects, ...reqif.specifications, ...reqif.relations];
  for (const owner of owners) owner.values = owner.values.filter(({ definition }) => !attributes.has(definition));
  for (const type of types.values()) type.definitions = type.definitions.filter(({ id }) => !attributes.has(id));
  const used = new Set([...owners, ...reqif.groups].map(({ type }) => type));
  const borrowed = new Set(owners.flatMap(({ values }) => values.map(({ definition }) => definition)));
  reqif.types = reqif.types.filter(
    (type) => !isOurs(type.id) || used.has(type.id) || type.definitions.some(({ id }) => borrowed.has(id)),
  );
  const datatypes = new Set(reqif.types.flatMap((type) => type.definitions.map(({ datatype }) => datatype)));
  reqif.datatypes = reqif.datatypes.filter(({ id }) => !isOwnIdentifier(id) || datatypes.has(id));
  remarks.add(
    `${counted(items.size, 'item')}, ${counted(relations.size, 'link')} and ${counted(attributes.size, 'attribute')} came from this project, ` +
      'and stay as they are here',
  );
  return [
    ...[...attributes].map((id) => definitions.get(id)),
    ...[...relations].map(({ type }) => types.get(type)),
  ].flatMap((thing) => thing?.name ?? []);
}
