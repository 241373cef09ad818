import type { Item, ProjectFile } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import type { Import } from './imports.js';

/** Where the tests and components of a delivery stood, before they were moved to files of their own languages. */
export class DeliveredPlaces {
  private readonly guests = new Map<ProjectFile, Item[]>();
  private readonly places = new Map<Item, { within?: Item; after?: Item; isFirst: boolean }>();

  constructor(imports: Import[]) {
    for (const { entries, documents } of imports) {
      const items = new Map<string | undefined, Item>([...entries].map(([item, { key }]) => [key, item]));
      const files = new Map([...documents].map(([file, { key }]) => [key, file]));
      for (const [item, { stood }] of entries) {
        const home = stood && files.get(stood.document);
        if (!home) continue;
        append(this.guests, home, item);
        this.places.set(item, {
          within: items.get(stood.within),
          after: items.get(stood.after),
          isFirst: stood.after === undefined,
        });
      }
    }
  }

  /** The items that an export shows in a file, in their order. */
  itemsIn(file: ProjectFile): readonly Item[] {
    if (this.places.size === 0) return file.items;
    const guests = this.guests.get(file) ?? [];
    const next = new Map(guests.map((guest) => [this.places.get(guest)!.after, guest]));
    const first = guests.filter((guest) => this.places.get(guest)!.isFirst);
    const ordered = new Set<Item>();
    for (const start of [...first, ...file.items.filter((item) => !this.places.has(item)), ...guests])
      for (let item: Item | undefined = start; item && !ordered.has(item); item = next.get(item)) ordered.add(item);
    return [...ordered];
  }

  parentOf(item: Item): Item['parent'] {
    return this.places.has(item) ? this.places.get(item)!.within : item.parent;
  }
}
