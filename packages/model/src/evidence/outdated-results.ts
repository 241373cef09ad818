import type { Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { projectQuery } from '../core/incremental/query.js';
import { groupBy } from '../data/multimap.js';
import type { Ground } from './reasons.js';
import type { TestResult } from './result.js';
import { digest } from './review/digest.js';
import { holding } from './review/ends.js';
import { pinsIn } from './review/recorded.js';
import { standingOf } from './reviews.js';
import { revisionNamedBy } from './revision-order.js';
import { belowOf, outdatedAmong, outdatedSince, verifiedBy } from './revisions.js';

/** Why a result no longer counts, if it names a revision and is not carried over. */
export function outdatedResult(item: Item, { run, cases }: TestResult): Ground | undefined {
  const revision = run && revisionNamedBy(run);
  if (revision === undefined) return outdatedAmong(item, cases);
  const ground = run!.file.library ? undefined : outdatedSince(item, revision, []);
  if (ground?.code !== 'stale-result') return ground;
  const pins =
    pinsByRun(item.file.store)
      .get(run!)
      ?.filter(({ target }) => target === item) ?? [];
  if (pins.length > 0 && pins.every(isCarriedOver)) return undefined;
  return {
    ...ground,
    message: `${ground.message}, or carry the result over with "weft review ${run!.id} --reason TEXT"`,
  };
}

const pinsByRun = projectQuery((store) => groupBy(pinsIn(store), ({ source }) => source));

function isCarriedOver(pin: Link): boolean {
  const carried = holding(pin, standingOf(pin).reviews).filter(({ reason }) => reason !== undefined);
  return carried.some(({ fingerprint }) => fingerprint === carriedFingerprint(pin));
}

/** For the line of a result that is carried over. With a revision, it stands for the code that the reason was given for. */
export function carriedFingerprint({ source, target }: Link): string {
  const revision = revisionNamedBy(source as Item);
  if (revision === undefined) return '-';
  const items = new Set(verifiedBy(target!));
  const digests = new Set<string>();
  for (const item of items) {
    const { code, refiners } = belowOf(item);
    for (const [, , hash] of code) digests.add(hash);
    for (const refiner of refiners) items.add(refiner);
  }
  return `-${digest([revision, ...[...digests].sort()])}`;
}
