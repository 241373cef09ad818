import type { Condition, Configuration } from './condition.js';
import type { Spend } from './work.js';

/** A weight that counts in the configurations for which a condition holds. */
export interface Weight {
  weight: bigint;
  when: Condition;
}

/** The valid configurations of a family. A condition on an option that the family lacks is a free choice of yes or no. */
export interface ConfigurationSpace {
  /**
   * One in which the conditions hold.
   * @param wishes Each holds too, if the conditions and the wishes before it allow that.
   */
  find(conditions: readonly Condition[], spend: Spend, wishes?: readonly Condition[]): Configuration | undefined;
  /** Of those in which the conditions hold, one whose weights add up to the most. */
  heaviest(weights: readonly Weight[], conditions: readonly Condition[], spend: Spend): Configuration | undefined;
}
