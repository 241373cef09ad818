import { dimensionKey } from '../../data/quantities/dimension.js';
import { type Real, toFraction } from '../../data/quantities/real.js';
import type { NumberValue } from './value.js';

/**
 * Equal for equal numbers, in whatever units they are written. Lock files hold hashes of this, so it may gain parts
 * only for numbers that no release could have.
 */
export function numberKey({ real, range, dimension, point }: NumberValue): unknown[] {
  const exact = (x: Real): string => toFraction(x).toFraction();
  const window = range?.window;
  return [
    exact(real),
    dimensionKey(dimension),
    ...(point && dimension.others ? ['level'] : []),
    ...(range ? [exact(range.min), exact(range.max)] : []),
    ...(window === 'lost' ? [window] : window ? [exact(window.narrowest.min), exact(window.narrowest.max)] : []),
  ];
}
