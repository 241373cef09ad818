import { allOf, type Condition, type Configuration, negation } from '../../../data/condition.js';
import type { ConfigurationSpace } from '../../../data/configuration-space.js';
import { rangeOf } from '../../../data/quantities/range.js';
import { add, type Real, toFraction, ZERO } from '../../../data/quantities/real.js';
import type { Spend } from '../../../data/work.js';
import { type DistinctConditions, truthIn } from '../variations/distinct-conditions.js';
import { type Addend, Sums } from './linear.js';

/** What one question may ask of the valid configurations, out of one allowance. */
export class Finder {
  readonly sums: Sums;

  constructor(
    private readonly space: ConfigurationSpace,
    readonly distinct: DistinctConditions,
    readonly spend: Spend,
  ) {
    this.sums = new Sums(distinct, spend);
  }

  find(conditions: readonly Condition[]): Configuration | undefined {
    return this.space.find(conditions, this.spend);
  }

  giveUp(): never {
    this.spend(Infinity);
    throw new Error('No allowance is endless.');
  }

  /** Each way in which some conditions can come out together. Nothing, if there are more ways. */
  combinations(given: Condition, conditions: Iterable<Condition>, most: number): Condition[] | undefined {
    const asked = this.distinct.among(conditions);
    const found: Condition[] = [];
    const first = this.find([given]);
    const pending = first ? [{ path: [given], example: first }] : [];
    for (let next; (next = pending.pop());) {
      const { path, example } = next;
      const holds = truthIn(example);
      for (const condition of asked.slice(path.length - 1)) {
        const side = holds(condition) ? condition : negation(condition);
        const other = [...path, negation(side)];
        const example = this.find(other);
        if (example && pending.push({ path: other, example }) + found.length >= most) return undefined;
        path.push(side);
      }
      found.push(allOf(path));
    }
    return found;
  }

  /** The least or the greatest that a sum can be, with its tolerances. The conditions must be able to hold. */
  extreme(
    sum: readonly Addend[],
    end: 'min' | 'max',
    given: readonly Condition[],
  ): { real: Real; example: Configuration } {
    const reals = sum.map(({ figure }) => rangeOf(figure)[end]);
    const fractions = reals.map(toFraction);
    const unit = fractions.reduce((common, { d }) => (common * d) / greatestDivisor(common, d), 1n);
    const sign = end === 'max' ? 1n : -1n;
    const weights = fractions.map(({ s, n, d }, at) => ({ when: sum[at].when, weight: (sign * s * n * unit) / d }));
    const example = this.space.heaviest(weights, given, this.spend)!;
    const holds = truthIn(example);
    return { real: reals.filter((_, at) => holds(sum[at].when)).reduce(add, ZERO), example };
  }
}

function greatestDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
