import type { DeliveryAnswer } from '../export/answer.js';
import { byId, type Reqif } from './model.js';

/** A time without a zone counts as UTC, so that the answer is the same everywhere. */
export function timeOf(time = ''): number {
  return Date.parse(/T[\d:.]+$/.test(time) ? `${time}Z` : time);
}

/**
 * Keeps `LAST-CHANGE` from going backwards, since tools take the later version of an object. Withdrawing an edit that an
 * earlier answer had is a change too, and the partner's clock may be ahead of ours. An object without a time gets `now`.
 */
export function advanceTimes(outgoing: Reqif, delivered: Reqif, now: string, answer?: DeliveryAnswer): void {
  const originals = byId([...delivered.objects, ...delivered.specifications]);
  for (const owner of [...outgoing.objects, ...outgoing.specifications]) {
    const since = originals.get(owner.id)?.changed;
    if (since === undefined) continue;
    const version = `${since} ${owner.id}`;
    if (owner.changed === undefined) answer?.noteEdited(version);
    else if (!answer?.wasEdited(version)) continue;
    owner.changed = timeOf(since) >= timeOf(now) ? new Date(timeOf(since) + 1000).toISOString() : now;
  }
}
