import { allOf, type Condition, negation } from '../../../data/condition.js';
import { across, AT_ZERO, type Figure, rangeOf } from '../../../data/quantities/range.js';
import { add, compare, divide, multiply, negate, ONE, ZERO } from '../../../data/quantities/real.js';
import type { Spend } from '../../../data/work.js';
import { Failure, isFault, outcomeOf } from '../../../expressions/values/failure.js';
import { isNumber } from '../../../expressions/values/value.js';
import { numeric } from '../../../meaning/types/type.js';
import type { DistinctConditions } from '../variations/distinct-conditions.js';
import { casesOf } from '../variations/outcomes.js';
import type { Derived, Variation } from '../variations/variation.js';

/** A figure that counts where a condition holds. */
export interface Addend {
  when: Condition;
  figure: Figure;
}

type Sum = readonly Addend[] | undefined;

/** Writes numbers as sums of addends, where that can be done. Where a number has a fault, its sum means nothing. */
export class Sums {
  private readonly known = new Map<Variation, Sum>();

  constructor(
    private readonly distinct: DistinctConditions,
    private readonly spend: Spend,
  ) {}

  of(node: Variation): Sum {
    if (!this.known.has(node)) {
      const sum = outcomeOf(() => this.merged(this.byForm(node) ?? this.byCases(node, false)));
      this.known.set(node, isFault(sum) ? undefined : sum);
    }
    return this.known.get(node);
  }

  difference([left, right]: readonly Variation[]): Sum {
    return joined([this.of(left), mapped(this.of(right), (figure) => across(negate, figure))]);
  }

  private byForm(node: Variation): Sum {
    if (node.form === 'choice')
      return joined([where(node.when, this.of(node.yes)), where(negation(node.when), this.of(node.no))]);
    return node.form === 'derived' && numeric(node.type) ? this.byOperation(node) : undefined;
  }

  private byOperation({ name, operands }: Derived): Sum {
    const [first, second] = operands;
    switch (name) {
      case '+':
        return joined(operands.map((operand) => this.of(operand)));
      case '-':
        return this.difference(operands);
      case 'negate':
        return mapped(this.of(first), (figure) => across(negate, figure));
      case 'as':
        return this.of(first);
      case '*':
        return this.scaled(first, second, multiply) ?? this.scaled(second, first, multiply);
      case '/':
        return this.scaled(first, second, divide);
      case 'sum':
        return operands.length > 1 ? joined(operands.map((operand) => this.of(operand))) : this.ofElements(first);
      case 'count':
        return first.form === 'list' ? first.elements.map(({ when }) => ({ when, figure: { real: ONE } })) : undefined;
      case '.nominal':
        return mapped(this.of(first), ({ real }) => ({ real }));
      case '.min':
      case '.max':
        return this.endOf(this.of(first), name === '.min' ? 'min' : 'max');
      default:
        return undefined;
    }
  }

  /** Addends of both signs may share the tolerance of one factor, and then do not reach their ends together. */
  private endOf(sum: Sum, end: 'min' | 'max'): Sum {
    const isPlain = sum?.every(({ figure }) => compare(rangeOf(figure).min, ZERO) >= 0);
    return isPlain ? mapped(sum, (figure) => ({ real: rangeOf(figure)[end] })) : sum;
  }

  private scaled(node: Variation, factor: Variation, curve: typeof multiply): Sum {
    const factors = this.byCases(factor, false);
    const sum = factors && this.of(node);
    const times = (by: Figure): Sum => mapped(sum, (figure) => across(curve, figure, by, AT_ZERO));
    return sum && joined(factors.map(({ when, figure }) => where(when, times(figure))));
  }

  /** An element that is not set adds nothing. */
  private ofElements(node: Variation): Sum {
    if (node.form === 'list')
      return joined(node.elements.map(({ when, value }) => where(when, this.of(value) ?? this.byCases(value, true))));
    if (node.form !== 'choice') return undefined;
    return joined([where(node.when, this.ofElements(node.yes)), where(negation(node.when), this.ofElements(node.no))]);
  }

  private byCases(node: Variation, skipsNone: boolean): Sum {
    const cases = casesOf(node, this.distinct);
    this.spend(1000 + 100 * (cases?.reduce((steps, one) => steps + one.steps, 0) ?? 100));
    const counted = cases?.filter(({ value }) => !(value instanceof Failure) && (value !== null || !skipsNone));
    const addends = counted?.flatMap(({ when, value }) =>
      isNumber(value as never) ? { when, figure: value as Figure } : [],
    );
    return addends?.length === counted?.length ? addends : undefined;
  }

  private merged(sum: Sum): Sum {
    if (!sum) return undefined;
    this.spend(100 * sum.length);
    const byCondition = new Map<number, Addend>();
    for (const { when, figure } of sum) {
      const number = this.distinct.numberOf(when);
      const earlier = byCondition.get(number)?.figure;
      byCondition.set(number, { when, figure: earlier ? across(add, earlier, figure) : figure });
    }
    return [...byCondition.values()];
  }
}

const joined = (sums: Sum[]): Sum => (sums.includes(undefined) ? undefined : sums.flatMap((sum) => sum!));

const mapped = (sum: Sum, change: (figure: Figure) => Figure): Sum =>
  sum?.map(({ when, figure }) => ({ when, figure: change(figure) }));

const where = (condition: Condition, sum: Sum): Sum =>
  sum?.map(({ when, figure }) => ({ when: allOf([condition, when]), figure }));
