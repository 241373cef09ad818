import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import type { Value } from './value.js';

/**
 * Stands in for a value that could not be computed, for a reason reported elsewhere.
 * A computation stops at the first one it reads. That makes a cycle look the same wherever it is entered.
 */
export class Failure {
  static readonly REPORTED = new Failure(false);
  static readonly CIRCULAR = new Failure(true);
  /** No fault: the value depends on which case an item is in, and none is chosen. */
  static readonly OPEN = new Failure(false);

  private constructor(readonly circular: boolean) {}
}

export type Computed = Value | Failure;

/** Throws the failure, to be caught where the formula's evaluation began. */
export function needed(computed: Computed): Value {
  if (computed instanceof Failure) throw computed;
  return computed;
}

export function valueOrNothing(computed: Computed): Value | undefined {
  return computed instanceof Failure ? undefined : computed;
}

/** What a computation gives, or the fault that it stopped at. */
export function outcomeOf<T>(compute: () => T): T | Failure | ArithmeticFault {
  try {
    return compute();
  } catch (thrown) {
    if (isFault(thrown)) return thrown;
    throw thrown;
  }
}

export function isFault(outcome: unknown): outcome is Failure | ArithmeticFault {
  return outcome instanceof Failure || outcome instanceof ArithmeticFault;
}
