import type { Span } from '../../data/facts/source.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { GAIN } from '../../data/quantities/dimension.js';
import { formatApart, formatBriefly } from '../../data/quantities/quantity-text.js';
import { type Range, rangeOf } from '../../data/quantities/range.js';
import {
  abs,
  compare,
  divide,
  isZero,
  negate,
  type Real,
  subtract,
  toNumber,
  ZERO,
} from '../../data/quantities/real.js';
import { subterms, type Term } from '../checker/term.js';
import { AS_POWER, inDecibels, linear } from './decibels.js';
import { quoteValue, unitToShow } from './value-text.js';
import { is, type NumberValue, type Value } from './value.js';
import { narrowestOf } from './windows.js';

type Operator = '<' | '<=' | '>' | '>=' | '==' | '!=' | 'in';

/** One comparison in a constraint, turned so that it reads "actual, operator, limit". */
export interface Comparison {
  span: Span;
  operator: Operator;
  actual: Value;
  limit: Value;
  /** `36 h`, in the limit's unit. Of a range, its worse end: `35 h in the worst case`. By case, it names the worst. */
  actualText: string;
  limitText: string;
  /** `at least 40 h` */
  demand: string;
  /** How far inside the limit the value is, as a share of the limit: -0.1 is 10% outside. */
  margin?: number;
  /** `10% short`, `12.5% margin`, or `3 K over` where a share would mean nothing. */
  marginText?: string;
}

const WORDS: Record<Operator, string> = {
  '<': 'less than',
  '<=': 'at most',
  '>': 'more than',
  '>=': 'at least',
  '==': 'exactly',
  '!=': 'anything but',
  in: 'one of',
};
const WITHIN = 'a value within';
const WORST_CASE = ' in the worst case';
const MIRRORED: Record<string, Operator> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' };

/** `36 h against at least 40 h (10% short)` */
export function describeComparison({ actualText, demand, marginText }: Comparison): string {
  return `${actualText} against ${demand}${marginText ? ` (${marginText})` : ''}`;
}

export function isComparison(term: Term): term is Term & { op: 'apply' } {
  return term.op === 'apply' && Object.hasOwn(WORDS, term.name);
}

/** Limits are literals and constants. A design's figures are properties, attributes and measurements. */
function designWeight(side: Term): number {
  const weights = subterms(side).map((term) => {
    if (term.op === 'variable') return 3;
    if (term.op === 'member' || term.op === 'language call' || (term.op === 'read' && term.entity.form === 'property'))
      return 2;
    return term.op === 'read' ? 1 : 0;
  });
  return weights.reduce<number>((a, b) => Math.max(a, b), 0);
}

export function compareSides(
  term: Term & { op: 'apply' },
  valueOf: (side: Term) => Value | undefined,
): Comparison | undefined {
  const [left, right] = term.operands;
  const mirror = term.name !== 'in' && designWeight(right) > designWeight(left);
  const operator = mirror ? MIRRORED[term.name] : (term.name as Operator);
  // A level that is compared with a power is shown as it was written.
  const [actual, limit] = (mirror ? [right, left] : [left, right]).map((side) => valueOf(withoutConversion(side)));
  if (actual === undefined || limit === undefined) return undefined;
  const sides = { span: term.at, operator, actual, limit };
  if (is(actual, 'number') && is(limit, 'number'))
    return { ...sides, ...compareNumbers(operator, ...onOneScale(actual, limit)) };
  const [actualText, limitText] = [quoteValue(actual), quoteValue(limit)];
  const words = operator === 'in' && is(limit, 'number') ? WITHIN : WORDS[operator];
  return { ...sides, actualText, limitText, demand: `${words} ${limitText}` };
}

/** Orders the outcomes of one comparison, the worst first. Where a share would mean nothing, it is the difference. */
export function roomIn({ operator, actual, limit, margin }: Comparison): number {
  if (margin !== undefined || !is(actual, 'number') || !is(limit, 'number')) return margin ?? Infinity;
  const [figure, bound] = onOneScale(actual, limit);
  const [ours, theirs] = [rangeOf(figure), operator === 'in' ? narrowestOf(bound) : rangeOf(bound)];
  const [above, below] = [toNumber(theirs.max) - toNumber(ours.max), toNumber(ours.min) - toNumber(theirs.min)];
  if (operator === '!=') return Math.abs(above);
  return operator.startsWith('<') ? above : operator.startsWith('>') ? below : Math.min(above, below);
}

function withoutConversion(side: Term): Term {
  return side.op === 'apply' && side.name === AS_POWER ? side.operands[0] : side;
}

/** A level and a power are both given in decibels, if the power has a level. */
function onOneScale(a: NumberValue, b: NumberValue): [NumberValue, NumberValue] {
  if (a.dimension === b.dimension) return [a, b];
  const [level, power] = a.point ? [a, b] : [b, a];
  const hasLevel = compare(rangeOf(power).min, ZERO) > 0;
  const convert = (side: NumberValue): NumberValue =>
    side.point === hasLevel ? side : hasLevel ? { ...inDecibels(side), shownIn: unitToShow(level) } : linear(side);
  return [convert(a), convert(b)];
}

type Figures = Pick<Comparison, 'actualText' | 'limitText' | 'demand' | 'margin' | 'marginText'>;

function compareNumbers(operator: Operator, actual: NumberValue, limit: NumberValue): Figures {
  const unit = unitToShow(isZero(limit.real) && !limit.point && !limit.range ? actual : limit);
  const [ours, theirs] = [rangeOf(actual), operator === 'in' ? narrowestOf(limit) : rangeOf(limit)];
  const whole = (value: NumberValue, range: Range): string =>
    formatApart(range.min, range.max, unit)
      .slice(0, value.range ? 2 : 1)
      .join(' .. ');
  const against = (side: Operator, real: Real, bound: Real): Figures => {
    const [actualText, limitText] = formatApart(real, bound, unit);
    return {
      actualText: actualText + (actual.range ? WORST_CASE : ''),
      limitText,
      demand: `${WORDS[side]} ${limitText}${limit.range ? WORST_CASE : ''}`,
      ...marginOf(side, { ...actual, real, range: undefined }, bound),
    };
  };
  if (operator === '<' || operator === '<=') return against(operator, ours.max, theirs.min);
  if (operator === '>' || operator === '>=') return against(operator, ours.min, theirs.max);
  if (operator === 'in') {
    const isNearerTheTop = compare(subtract(theirs.max, ours.max), subtract(ours.min, theirs.min)) < 0;
    const nearer = isNearerTheTop ? against('<=', ours.max, theirs.max) : against('>=', ours.min, theirs.min);
    // Where the tolerances of the two ends overlap, no range is surely inside.
    if (compare(theirs.min, theirs.max) > 0) return nearer;
    const limitText = whole(limit, theirs);
    return { ...nearer, limitText, demand: `${WITHIN} ${limitText}` };
  }
  if (!actual.range && !limit.range) return against(operator, actual.real, limit.real);
  const limitText = whole(limit, theirs);
  return { actualText: whole(actual, ours), limitText, demand: `${WORDS[operator]} ${limitText}` };
}

function marginOf(operator: Operator, actual: NumberValue, limit: Real): Pick<Comparison, 'margin' | 'marginText'> {
  if (operator === '!=') return {};
  try {
    const excess = subtract(actual.real, limit);
    if (isZero(excess)) return operator === '==' ? {} : { margin: 0, marginText: 'no margin' };
    const room = operator === '==' ? negate(abs(excess)) : operator.startsWith('>') ? excess : negate(excess);
    const word = compare(room, ZERO) > 0 ? 'margin' : compare(excess, ZERO) > 0 ? 'over' : 'short';
    if (actual.point || actual.dimension === GAIN || isZero(limit)) {
      const units = actual.dimension === GAIN ? [] : actual.units;
      const unit = unitToShow({
        ...actual,
        real: abs(room),
        point: false,
        units,
        shownIn: actual.point ? undefined : actual.shownIn,
      });
      return { marginText: `${formatBriefly(abs(room), unit)} ${word}` };
    }
    const margin = toNumber(divide(room, abs(limit)));
    return { margin, marginText: `${Number((Math.abs(margin) * 100).toPrecision(3))}% ${word}` };
  } catch (error) {
    if (error instanceof ArithmeticFault) return {};
    throw error;
  }
}
