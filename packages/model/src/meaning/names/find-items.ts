import { compareEntities, type Item } from '../../core/entities/entity.js';
import { keys } from '../../core/name-index.js';
import type { Store } from '../../core/store.js';

/** Backticks may be left out. A full name beats one that only ends so. */
export function findItems(store: Store, typed: string): Item[] {
  const name = typed.normalize().replaceAll('`', '');
  const segments = name.split('.');
  // An ID may itself hold dots, so any tail of the segments may be the ID.
  const tails = segments.map((_, i) => segments.slice(i).join('.'));
  const items = tails
    .flatMap((tail) => [...store.index.get('', tail), ...store.index.get('', keys.nested(tail))])
    .filter((entity): entity is Item => entity.form === 'item' && `.${entity.id}`.endsWith(`.${name}`))
    .sort(compareEntities);
  const exact = items.filter(({ id }) => id === name);
  return [...new Set(exact.length > 0 ? exact : items)];
}
