import { uidOf } from '../../data/facts/uid.js';
import { isA } from '../declarations/item-shape.js';
import type { Wanted } from '../names/resolve.js';

/** Other tools let the code of a test point at its test case. In Weft the test case points at the result. */
export function withHintForTests(wanted: Wanted): Wanted {
  return {
    ...wanted,
    misfit(entity, name) {
      const found = wanted.misfit!(entity, name);
      if (!isA(entity, 'test')) return found;
      const hint = `Name what ${entity.id} verifies in its place. Or take the tag out, and give ${entity.id} the result of this code with \`automated: "NAME OF THE CASE"\`.`;
      const isOfOpenFastTrace = entity.form === 'item' && uidOf(entity.fact)?.includes('~');
      const byMap = ` To keep the tag, make ${entity.id} a requirement: give its type that kind in the import's map, and import again.`;
      return { ...found, hint: isOfOpenFastTrace ? hint + byMap : hint };
    },
  };
}
