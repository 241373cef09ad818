import { createHash } from 'node:crypto';
import type { DoorstopItem } from './read-item.js';

/**
 * Whether Doorstop holds a link suspect: the link has the hash that its parent had when it was last cleared. Nothing
 * where the hash also covers Python's spelling of other attributes, or is of an older Doorstop.
 */
export function isSuspect(stamp: string, parent: DoorstopItem, hasReviewedAttributes: boolean): boolean | undefined {
  const hash = createHash('sha256')
    .update(parent.uid + parent.text + parent.ref)
    .digest('base64url');
  if (stamp === `${hash}=`) return false;
  return hasReviewedAttributes || parent.references.length > 0 || !/^[\w-]{43}=$/.test(stamp) ? undefined : true;
}
