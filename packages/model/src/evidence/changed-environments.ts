import type { Link } from '../core/entities/link.js';
import { isDropped } from '../expressions/values/attribute-values.js';
import { pinsIn } from './review/recorded.js';
import { standingOf } from './reviews.js';
import { resultsOf } from './test-results.js';

/**
 * Whether it leads from a run to an environment that has changed, while a result of that run is the latest.
 * To review it would carry the result over to conditions that it was not obtained in.
 */
export function needsReason(link: Link): boolean {
  const { source, type } = link;
  if (type !== 'environment' || !standingOf(link).changed.includes('target')) return false;
  const tests = pinsIn(source.file.store).flatMap((pin) => (pin.source === source && pin.target) || []);
  return tests.some((test) => !isDropped(test) && resultsOf(test).some(({ run }) => run === source));
}
