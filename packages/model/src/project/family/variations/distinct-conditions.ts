import { Slot } from '../../../core/slot.js';
import type { Condition, Configuration } from '../../../data/condition.js';

/** Gives conditions that are written alike one number, so that each is asked only once. */
export class DistinctConditions {
  private readonly byText = new Map<string, number>();
  private readonly known = new WeakMap<object, number>();

  /** That of its negation differs in the last bit. */
  numberOf(condition: Condition): number {
    if (typeof condition === 'boolean') return condition ? 0 : 1;
    if (condition.form === 'not') return this.numberOf(condition.operand) ^ 1;
    let number = this.known.get(condition);
    if (number !== undefined) return number;
    const operands = 'operands' in condition ? condition.operands.map((one) => this.numberOf(one)) : undefined;
    const text = JSON.stringify({ ...condition, operands });
    number = this.byText.get(text) ?? 2 * (this.byText.size + 1);
    this.byText.set(text, number);
    this.known.set(condition, number);
    return number;
  }

  /** Each once, without those that always hold. */
  each(conditions: readonly Condition[]): Condition[] {
    return [...new Map(conditions.map((one) => [this.numberOf(one), one])).values()].filter((one) => one !== true);
  }

  /** Those that can tell configurations apart, without any that another or its negation stands for. */
  among(conditions: Iterable<Condition>): Condition[] {
    const distinct = new Map<number, Condition>();
    for (const condition of conditions) distinct.set(this.numberOf(condition) >> 1, condition);
    distinct.delete(0);
    return [...distinct.values()];
  }
}

export const distinctConditions = new Slot(() => new DistinctConditions());

/** Tries many conditions on one configuration. They share their parts, so each part is tried once. */
export function truthIn(configuration: Configuration): (condition: Condition) => boolean {
  const known = new Map<Condition, boolean>();
  const holds = (condition: Condition): boolean => {
    if (typeof condition === 'boolean') return condition;
    if (condition.form === 'is') return configuration.get(condition.option) === condition.value;
    if (condition.form === 'not') return !holds(condition.operand);
    if (!known.has(condition)) {
      const { length } = condition.operands.filter(holds);
      const least =
        condition.form === 'count' ? condition.least : condition.form === 'or' ? 1 : condition.operands.length;
      known.set(condition, least <= length && (condition.form !== 'count' || length <= condition.most));
    }
    return known.get(condition)!;
  };
  return holds;
}
