import { append } from '@weft-lang/model/multimap';

/** Whether a link's name says that its target is its source's parent. */
export function meansParent(label: string): boolean {
  return /^(parents?( (req(uirement)?s?|ids?|uids?|keys?|links?|req(uirement)? ids?))?|refines|übergeordnet\p{L}*( .*)?)$/u.test(
    label
      .toLowerCase()
      .replace(/[^\p{L}]+/gu, ' ')
      .trim(),
  );
}

/** `refines` must not form a cycle, though other tools' parent links may. */
export function hasCycle<T>(edges: [from: T, to: T][]): boolean {
  return fromCycles(edges).length > 0;
}

/** The edges that lie on a cycle, or between two. */
export function edgesInCycles<T>(edges: [from: T, to: T][]): [from: T, to: T][] {
  const turned = new Map(fromCycles(edges).map((edge) => [[edge[1], edge[0]] as [T, T], edge]));
  return fromCycles([...turned.keys()]).map((edge) => turned.get(edge)!);
}

/** The edges that can be reached from a cycle. */
function fromCycles<T>(edges: [from: T, to: T][]): [from: T, to: T][] {
  const targets = new Map<T, T[]>();
  const incoming = new Map<T, number>();
  for (const [from, to] of edges) {
    append(targets, from, to);
    incoming.set(to, (incoming.get(to) ?? 0) + 1);
  }
  const free = [...targets.keys()].filter((node) => !incoming.has(node));
  for (const node of free) {
    for (const target of targets.get(node) ?? []) {
      incoming.set(target, incoming.get(target)! - 1);
      if (incoming.get(target) === 0) free.push(target);
    }
  }
  return edges.filter(([from]) => incoming.get(from));
}
