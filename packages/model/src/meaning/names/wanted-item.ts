import { describe } from '../../core/entities/describe.js';
import { finding } from '../../core/finding.js';
import { listed, withArticle } from '../../data/prose.js';
import { itemsOf } from '../declarations/item-shape.js';
import type { Accepts } from './lookup.js';
import type { Wanted } from './resolve.js';

/**
 * An item of certain kinds, where anything else is a `wrong-target`.
 * @param role Completes "... a goal": "A part must be".
 */
export function wantedItem(kinds: readonly string[], role: string, accepts: Accepts = itemsOf(kinds)): Wanted {
  const noun = listed(kinds, 'or');
  return {
    accepts,
    noun,
    data: { kind: kinds[kinds.length - 1] },
    misfit: (entity, name) =>
      finding('wrong-target', name, `${role} ${withArticle(noun)}, but ${entity.id} is ${describe(entity)}`),
  };
}
