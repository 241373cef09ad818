import type { EntityOf, Item } from '../entities/entity.js';
import { query } from '../incremental/query.js';
import { resolve } from '../names/resolve.js';
import { wantedItem } from '../names/wanted-item.js';

/** The component that a part is a use of. */
export const componentOf = query('declarations', ({ fact, file }: EntityOf<'part'>): Item | undefined => {
  // Sought from outside the enclosing component, so that `part Battery: Battery` does not mean itself.
  return fact.component && (resolve(fact.component, { file }, wantedItem(['component'], 'A part must be')) as Item);
});
