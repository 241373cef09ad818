import type { Item } from '@weft-lang/model';
import type { Entry } from '../delivery/delivery.js';
import { printOf } from '../merge/stamp.js';
import type { Selection } from './selection.js';

/** The values of ours that any answer had in the place of a delivery's own, as prints. */
export class Offers {
  /** By the prints of the entries' keys, which outlast a new ID. */
  private readonly prints: Map<string, Set<string>>;

  constructor(lines: string[] = []) {
    this.prints = new Map(lines.map((line) => line.split(' ')).map(([key, ...values]) => [key, new Set(values)]));
  }

  /** An empty text says that the answer had removed the value. */
  add({ key }: Entry, name: string, text: string): void {
    this.prints.set(printOf(key), (this.prints.get(printOf(key)) ?? new Set<string>()).add(valuePrint(name, text)));
  }

  covers({ key }: Entry): boolean {
    return this.prints.size > 0 && this.prints.has(printOf(key));
  }

  has({ key }: Entry, name: string, text: string): boolean {
    return this.prints.get(printOf(key))?.has(valuePrint(name, text)) ?? false;
  }

  delete({ key }: Entry, name: string, text: string): void {
    this.prints.get(printOf(key))?.delete(valuePrint(name, text));
  }

  /** `pairs` lead from the entries of the next delivery to the earlier ones. */
  follow(pairs: Map<Entry, Entry>): void {
    const moved = [...pairs].filter(([entry, base]) => entry.key !== base.key && this.covers(base));
    const values = moved.map(([, { key }]) => this.prints.get(printOf(key))!);
    for (const [, { key }] of moved) this.prints.delete(printOf(key));
    moved.forEach(([{ key }], at) => this.prints.set(printOf(key), values[at]));
  }

  lines(): string[] {
    return [...this.prints].flatMap(([key, values]) => (values.size > 0 ? [key, ...values].join(' ') : [])).sort();
  }
}

/** Other tools break lines as they please. */
function valuePrint(name: string, text: string): string {
  return printOf(`${name} ${text.replace(/\s+/g, ' ').trim()}`);
}

/** Tells the answer, if the export is one, which of an item's cells are not as they were delivered. */
export function noteOffers(selection: Selection, item: Item, cells: () => Map<string, { text: string }>): void {
  const changes = selection.answer && selection.importOf(item) ? [...selection.changesIn(item)] : [];
  const shown = changes.length > 0 ? cells() : undefined;
  for (const name of changes) selection.answer!.noteOffered(item, name, shown!.get(name)?.text ?? '');
}
