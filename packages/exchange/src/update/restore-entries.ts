import { valueOf } from '../delivery/delivery.js';
import { readValues, sameValue } from '../delivery/value.js';
import { writeValue } from '../delivery/write-weft.js';
import { markConflict, unmarkConflict } from './changes.js';
import { setPart } from './corrections.js';
import type { Update } from './merge-documents.js';
import { labelOf } from './pairing.js';
import { DROPPED, REMOVED } from './remove-entries.js';

/** An item that is back in the delivery loses the conflict on its removal. The merge then takes away its status `dropped`. */
export function restoreEntries({ restored, pairs, whereabouts, drafts, changes }: Update): void {
  for (const [entry, base] of pairs) {
    const local = restored.has(base) && whereabouts.items.get(base);
    if (!local) continue;
    const block = drafts.blockOf(local.file, local.fact);
    const former = unmarkConflict(block, REMOVED);
    const isDecided = !sameValue(readValues(local.fact, local.file.text).get('status'), DROPPED);
    const delivered = valueOf(entry, 'status');
    // Only the conflict has kept the status that the item had, and to approve it again is for a person.
    if (!isDecided && former !== '' && former !== `status: ${writeValue(delivered ?? DROPPED, '')}`) {
      markConflict(block, 'this is back in the delivery. Before it was removed, it had:', former);
      changes.conflicts.push({ id: labelOf(entry), message: 'is back, without the status that it had' });
    }
    // A status that was chosen here since is no conflict with a delivery that has none.
    if (isDecided && delivered === undefined) setPart(base, 'status', undefined);
  }
}
