import type { Span } from '../data/facts/source.js';
import type { Entity } from './entities/entity.js';

/**
 * Lets one project be turned from product to product. Most files then change a little, and nearly all their facts stay
 * the very same objects. The entities and links of those facts are carried over. Every answer is computed anew.
 * Its references are not complete.
 */
export class Recycling {
  /** The items whose links must be resolved again, although they have been carried over. */
  readonly unsettled = new Set<Entity>();

  /** Call this for an entity that has gone, and for each whose name another has taken. */
  disturb({ incoming }: Entity): void {
    if (incoming) for (const { source } of incoming) this.unsettled.add(source);
  }
}

/** The entities of a file's last version, from which the next takes those whose facts it still has. */
export class Spares {
  /** The entities of the next version that are not carried over. */
  readonly fresh: Entity[] = [];
  private next = 0;

  constructor(private readonly entities: readonly Entity[]) {}

  /** Ask in source order. */
  take(fact: object, name: Span, id: string): Entity | undefined {
    const { entities } = this;
    while (this.next < entities.length && entities[this.next].nameSpan.start < name.start) this.next++;
    const spare = entities[this.next] as Entity | undefined;
    if (spare?.fact !== fact || spare.id !== id) return undefined;
    this.next++;
    return spare;
  }
}
