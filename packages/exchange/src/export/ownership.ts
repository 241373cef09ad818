import type { Item } from '@weft-lang/model';
import { deliveredNames, type Entry, valueOf } from '../delivery/delivery.js';
import type { Placed } from '../delivery/record.js';
import { readValue, sameValue } from '../delivery/value.js';
import { printIn } from '../merge/stamp.js';
import { allOf } from '../tree.js';
import { withOmitted } from '../update/omitted.js';
import type { Import } from './imports.js';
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
    for (const name of allOf<Entry>(documents).flatMap(deliveredNames)) names.add(name);
    for (const { name } of definitions.attributes) names.add(name);
    known.set(from, [...names]);
  }
  return known.get(from)!;
}

export const WORDING = ['title', 'text'];

/**
 * For each of a partner's items, which of title and text they have neither delivered nor written into an answer. A
 * document's title is a name that we file it under, so one that was changed here is ours too.
 */
export function unwordedIn(root: string, from: Import): [Item, string[]][] {
  const { values, mixed } = readAdditions(root, from);
  const merged = [new Map(values), new Map(mixed)];
  const documents = new Set<Entry | undefined>(from.record.documents);
  return [...from.entries.keys(), ...from.added].map((item) => {
    const entry = from.entries.has(item) ? withOmitted(from.entries.get(item)!) : undefined;
    const { fact, file } = item;
    const isRetitled =
      documents.has(from.entries.get(item)) && fact.title && !sameValue(readValue(fact.title, file.text), entry?.title);
    const title = isRetitled ? undefined : entry?.title;
    const isTheirs = (name: string): boolean =>
      (name === 'title' ? title : valueOf(entry, name)) !== undefined ||
      merged.some((prints) => printIn(prints.get(item.id) ?? '', name) !== undefined);
    return [item, WORDING.filter((name) => !isTheirs(name))];
  });
}

/** What partners call the attributes that have other names here, unless those words are among `taken`. */
export function partnersNames(root: string, imports: readonly Placed[], taken: string[] = []): Map<string, string> {
  const columns = imports.flatMap((from) => columnsOf(root, from));
  const aliases = new Map<string, string>();
  for (const [column, name] of columns) if (column !== name && !taken.includes(column)) aliases.set(name, column);
  return aliases;
}
