import type { Entry } from '../delivery/delivery.js';
import type { Placed } from '../delivery/record.js';
import { allOf } from '../tree.js';
import { readAdditions } from './shared.js';

/** A partner's names for their attributes, each with the name that it has here. */
export function columnsOf(root: string, from: Placed): [column: string, name: string][] {
  const delivered = from.record.names.flatMap(([wish, name]) => {
    const [what, wanted] = wish.split(' ');
    return what === 'attribute' ? [[wanted, name] as [string, string]] : [];
  });
  return [...readAdditions(root, from).attributes, ...delivered];
}

const known = new WeakMap<Placed, string[]>();

/** The attributes and links that are a partner's: those that they have delivered, or added to an answer. */
export function attributesOf(root: string, from: Placed): string[] {
  if (!known.has(from)) {
    const { documents, definitions } = from.record;
    const names = new Set(columnsOf(root, from).map(([, name]) => name));
    for (const { values } of allOf<Entry>(documents)) for (const [name] of values) names.add(name);
    for (const { name } of definitions.attributes) names.add(name);
    known.set(from, [...names]);
  }
  return known.get(from)!;
}

/** What partners call the attributes that have other names here, unless those words are among `taken`. */
export function partnersNames(root: string, imports: readonly Placed[], taken: string[] = []): Map<string, string> {
  const columns = imports.flatMap((from) => columnsOf(root, from));
  const aliases = new Map<string, string>();
  for (const [column, name] of columns) if (column !== name && !taken.includes(column)) aliases.set(name, column);
  return aliases;
}
