import { type Condition, type Configuration, negation } from '../../../data/condition.js';
import { rangeOf, spanning } from '../../../data/quantities/range.js';
import { compare, ZERO } from '../../../data/quantities/real.js';
import { numberFrom, withFigure } from '../../../expressions/checker/operation.js';
import { AS_POWER } from '../../../expressions/values/decibels.js';
import { type Computed, Failure, isFault, needed, outcomeOf } from '../../../expressions/values/failure.js';
import { isUncertain, uncertain } from '../../../expressions/values/truth.js';
import { isNumber, type NumberValue, type Value } from '../../../expressions/values/value.js';
import { numeric } from '../../../meaning/types/type.js';
import { type Case, casesOf } from '../variations/outcomes.js';
import type { Choice, Derived, Variation } from '../variations/variation.js';
import type { Finder } from './finder.js';
import type { Addend } from './linear.js';

/** All that a variation can come to, and perhaps more. */
export interface Possible {
  /** Absent if it can be anything. */
  values?: Computed[];
  /** A number among them stands for all within its range. */
  isRough?: boolean;
  /** Its own operation may have a fault. */
  mayFault?: boolean;
}

/** What a search for bounds meets, and the search for an example can use. */
export interface Leads {
  /** Configurations in which a sum is at its least or greatest. */
  extremes: Configuration[];
  samples: Configuration[];
  /** Conditions that would tighten the bounds if they were settled. */
  open: Condition[];
}

/** Given ranges, these give a range that holds the result for all values within them. */
const ENCLOSING = new Set([
  ...'+ - * / ^ negate sqrt abs min max sum exp ln log10 kelvin dB linear as'.split(' '),
  ...['<', '<=', '>', '>=', 'not', 'and', 'or', 'implies', 'if', 'all', 'any', 'after', AS_POWER],
]);
/** These do so for their first operand. */
const ENCLOSING_FIRST = new Set(['±', 'in']);
const ANY_TRUTH = [true, false, uncertain(true), uncertain(false)];
const MOST_VALUES = 16;
const MOST_COMBINATIONS = 512;

/** The bounds of variations among the configurations in which some conditions hold. */
export class Bounds {
  private readonly known = new Map<Variation, Possible>();

  constructor(
    private readonly finder: Finder,
    private readonly given: readonly Condition[],
    private readonly leads: Leads,
  ) {}

  of(node: Variation): Possible {
    if (!this.known.has(node)) this.known.set(node, this.find(node));
    return this.known.get(node)!;
  }

  /** Also says whether the operation may have a fault. */
  ofOperation({ name, type, operands, compute }: Derived): Possible {
    const possible = operands.map((operand) => this.of(operand));
    const encloses = (at: number): boolean => ENCLOSING.has(name) || (at === 0 && ENCLOSING_FIRST.has(name));
    const isKnown = possible.every(({ values, isRough }, at) => values && (!isRough || encloses(at)));
    const anything = { values: type.form === 'boolean' ? ANY_TRUTH : undefined, mayFault: true };
    if (!isKnown || possible.reduce((count, { values }) => count * values!.length, 1) > MOST_COMBINATIONS)
      return anything;
    const isRough = possible.some((one) => one.isRough);
    const combinations = possible.reduce<Computed[][]>(
      (sofar, { values }) => sofar.flatMap((earlier) => values!.map((value) => [...earlier, value])),
      [[]],
    );
    this.finder.spend(300 * combinations.length);
    const results = combinations.map((given) =>
      outcomeOf(() =>
        compute(
          (at) => needed(given[at]),
          () => {},
        ),
      ),
    );
    const mayFault = results.some((result) => isFault(result) && !(result instanceof Failure));
    if (mayFault && isRough) return anything;
    const values = results.flatMap((result): Computed[] => {
      if (isFault(result)) return [Failure.REPORTED];
      return isRough && isUncertain(result) ? ANY_TRUTH : [result];
    });
    return { ...few(values, isRough), mayFault };
  }

  private find(node: Variation): Possible {
    if (node.form === 'fixed') return { values: [node.value] };
    if (node.form === 'unknown') return {};
    if (node.form === 'choice') return this.ofChoice(node);
    const { distinct, sums } = this.finder;
    const veryFew = casesOf(node, distinct, 8);
    if (veryFew) return this.ofCases(veryFew);
    if (node.form === 'derived') {
      const difference = /^([<>]=?|[=!]=)$/.test(node.name) ? sums.difference(node.operands) : undefined;
      if (difference) return this.ofComparison(node.name, difference);
      const sum = numeric(node.type) && sums.of(node);
      if (sum) return { values: [numberFrom(this.figureOf(sum), node.type, [])], isRough: true };
      if (ENCLOSING.has(node.name)) return this.ofOperation(node);
    }
    const cases = casesOf(node, distinct);
    return cases ? this.ofCases(cases) : node.form === 'derived' ? this.ofOperation(node) : {};
  }

  private ofChoice({ when, yes, no }: Choice): Possible {
    const sides = [[when, yes] as const, [negation(when), no] as const].filter(([side]) => this.allows(side));
    if (sides.length === 1) return this.of(sides[0][1]);
    this.leads.open.push(when);
    const both = sides.map(([side, node]) => new Bounds(this.finder, [...this.given, side], this.leads).of(node));
    if (!both.every(({ values }) => values)) return {};
    return few(
      both.flatMap(({ values }) => values!),
      both.some(({ isRough }) => isRough),
    );
  }

  private ofCases(all: Case[]): Possible {
    const cases = all.filter(({ when }) => this.allows(when));
    if (cases.length > 1) this.leads.open.push(cases[0].when);
    return few(
      cases.map(({ value }) => value),
      false,
    );
  }

  /** What both sides read cancels out, and an order needs only the end at which it fails. */
  private ofComparison(name: string, difference: readonly Addend[]): Possible {
    const signAt = (end: 'min' | 'max'): number => {
      const { real, example } = this.finder.extreme(difference, end, this.given);
      this.leads.extremes.push(example);
      return compare(real, ZERO);
    };
    if (name === '==' || name === '!=') {
      const [low, high] = [signAt('min'), signAt('max')];
      return { values: low !== high ? ANY_TRUTH : [(low === 0) === (name === '==')] };
    }
    const [worst, best, inside] = name.startsWith('<') ? (['max', 'min', -1] as const) : (['min', 'max', 1] as const);
    const holdsAt = (end: 'min' | 'max'): boolean => [inside, ...(name.endsWith('=') ? [0] : [])].includes(signAt(end));
    return { values: holdsAt(worst) ? [true] : holdsAt(best) ? ANY_TRUTH : [false] };
  }

  private figureOf(sum: readonly Addend[]): ReturnType<typeof spanning> {
    const [low, high] = (['min', 'max'] as const).map((end) => this.finder.extreme(sum, end, this.given));
    this.leads.extremes.push(high.example, low.example);
    return spanning(low.real, [high.real]);
  }

  private allows(condition: Condition): boolean {
    const example = this.finder.find([...this.given, condition]);
    return example !== undefined && this.leads.samples.push(example) > 0;
  }
}

/** Many numbers become one range. */
function few(all: Computed[], isRough: boolean | undefined): Possible {
  const values = [...new Set(all)];
  const numbers = values.filter((value): value is NumberValue => isNumber(value as Value));
  if (numbers.length <= MOST_VALUES) return { values, isRough };
  const ends = numbers.map(rangeOf).flatMap(({ min, max }) => [min, max]);
  const others = values.filter((value) => !isNumber(value as Value));
  return { values: [withFigure(numbers[0], spanning(numbers[0].real, ends)), ...others], isRough: true };
}
