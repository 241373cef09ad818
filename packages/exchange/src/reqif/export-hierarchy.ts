import { allOf } from '../tree.js';
import { ownIdentifier } from './identifiers.js';
import type { Hierarchy, Reqif, Specification } from './model.js';

/** Objects by their identifiers, as the Weft files arrange them. */
export interface Arrangement {
  object: string;
  children: Arrangement[];
}

/** The nodes that an import did not show: their object is not in the file, or stands in an earlier place too. */
export function hiddenNodes({ objects, specifications }: Reqif): Set<Hierarchy> {
  const unplaced = new Set(objects.map(({ id }) => id));
  return new Set(
    specifications.flatMap(({ children }) => allOf(children)).filter(({ object }) => !unplaced.delete(object)),
  );
}

/**
 * A specification's hierarchy in the order of its file. Nodes keep their identifiers, and those that were hidden
 * keep their places if `keeps` says so.
 */
export function arrange(
  specification: Specification,
  wanted: Arrangement[],
  hidden: Set<Hierarchy>,
  keeps: (object: string) => boolean,
): Hierarchy[] {
  const shown = (nodes: Hierarchy[]): Arrangement[] =>
    nodes.flatMap((node) =>
      hidden.has(node) ? shown(node.children) : { object: node.object, children: shown(node.children) },
    );
  const all = allOf(specification.children);
  const isSame = JSON.stringify(shown(specification.children)) === JSON.stringify(wanted);
  if (isSame && all.every((node) => !hidden.has(node) || keeps(node.object))) return specification.children;

  const nodes = new Map(all.filter((node) => !hidden.has(node)).map((node) => [node.object, node]));
  const rebuild = (arrangements: Arrangement[], before: Hierarchy[]): Hierarchy[] => {
    const rebuilt = arrangements.map(({ object, children }) => {
      const node = nodes.get(object) ?? { id: ownIdentifier('place', specification.id, object), object, children: [] };
      return { ...node, children: rebuild(children, node.children) };
    });
    before.forEach((node, index) => {
      if (hidden.has(node) && keeps(node.object))
        rebuilt.splice(index, 0, { ...node, children: rebuild([], node.children) });
    });
    return rebuilt;
  };
  return rebuild(wanted, specification.children);
}
