import type { Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import type { Store } from '../../core/store.js';

/** What the names in the lock stand for now. Most projects never ask, so the tables are made on first use. */
export class CurrentNames {
  private known: { byFullName: Map<string, Item | undefined>; byName: Map<string, Item> } | undefined;

  constructor(
    private readonly store: Store,
    private readonly links: readonly Link[],
  ) {}

  /** Whether an item or a tagged file has this full name. */
  has(name: string): boolean {
    return this.tables().byFullName.has(name);
  }

  /** The item of this full name, or else one of that name in another package. */
  namesakeOf(name: string): Item | undefined {
    const { byFullName, byName } = this.tables();
    if (byFullName.has(name)) return byFullName.get(name);
    return shortNames(name)
      .map((short) => byName.get(short))
      .find(Boolean);
  }

  private tables(): NonNullable<CurrentNames['known']> {
    if (this.known) return this.known;
    const files = this.store.allFiles.get().filter(({ library }) => !library);
    const items = files.flatMap((file) => file.items);
    const byFullName = new Map<string, Item | undefined>(files.map(({ path }) => [path, undefined]));
    for (const item of items) byFullName.set(item.id, item);
    for (const { target, targetId } of this.links) if (target) byFullName.set(targetId, target);
    return (this.known = { byFullName, byName: new Map(items.map((item) => [item.name, item])) });
  }
}

/** An ID may hold dots itself, so the lock does not tell where its package ends. */
export function shortNames(name: string): string[] {
  return name.split('.').map((_, index, segments) => segments.slice(index).join('.'));
}
