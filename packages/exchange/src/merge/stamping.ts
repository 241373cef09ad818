import type { Item } from '@weft-lang/model';
import type { Import } from '../export/imports.js';
import type { Selection } from '../export/selection.js';
import { isOwnIdentifier } from '../reqif/identifiers.js';
import type { Reqif } from '../reqif/model.js';
import { stampsIn } from '../reqif/stamps.js';
import { printOf, readStamps, type Stamp } from './stamp.js';

/** What the import of a table from another Weft project keeps of its stamps. */
export interface StampedOrigin {
  stamps?: [id: string, stamps: string][];
}

const known = new WeakMap<Import, Map<string, Stamp[]>>();

/** The stamps that came with a delivery from another Weft project, by the keys of its entries. They go back with an answer. */
export function carriedStamps(from: Import): Map<string, Stamp[]> {
  const { format, origin } = from.record;
  if (!known.has(from)) {
    const ofRows = (origin as StampedOrigin).stamps?.map(([id, text]) => [id, readStamps(text)] as const);
    known.set(from, format === 'reqif' ? stampsIn((origin as Reqif).extensions) : new Map(ofRows));
  }
  return known.get(from)!;
}

/** How many projects an item has passed through before this one. */
export function depthOf(item: Item, selection: Selection): number {
  const from = selection.importOf(item);
  if (!from) return isOwnIdentifier(selection.project.text(item, 'uid') ?? '') ? 1 : 0;
  const carried = carriedStamps(from).get(from.entries.get(item)!.key);
  return 2 + (carried?.at(-1)?.depth ?? 0);
}

/** The stamps of one export, given the prints of each of its items. */
export function stampAll(prints: Map<Item, string>, selection: Selection): Stamp[] {
  const { answer } = selection;
  const own = [...prints].map(([item, values]) => ({
    depth: depthOf(item, selection),
    item: printOf(item.id),
    prints: values,
  }));
  for (const [item, values] of prints) if (answer && selection.changesIn(item).size > 0) answer.noteSent(item, values);
  const shared = { count: own.length, isAnswer: answer !== undefined };
  const id = printOf(JSON.stringify([own, shared]));
  return own.map((stamp) => ({ export: id, ...shared, ...stamp }));
}
