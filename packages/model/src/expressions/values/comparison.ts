import type { Span } from '../../data/facts/source.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { formatApart } from '../../data/quantities/quantity-text.js';
import { abs, compare, divide, isZero, negate, subtract, toNumber, ZERO } from '../../data/quantities/real.js';
import { subterms, type Term } from '../checker/term.js';
import { formatValue, quoteValue, unitToShow } from './value-text.js';
import { is, type NumberValue, type Value } from './value.js';

type Operator = '<' | '<=' | '>' | '>=' | '==' | '!=' | 'in';

/** One comparison in a constraint, turned so that it reads "actual, operator, limit". */
export interface Comparison {
  span: Span;
  operator: Operator;
  actual: Value;
  limit: Value;
  /** `36 h`, in the limit's unit. */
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
  const [actual, limit] = (mirror ? [right, left] : [left, right]).map(valueOf);
  if (actual === undefined || limit === undefined) return undefined;
  const numbers = is(actual, 'number') && is(limit, 'number');
  const unit = numbers ? unitToShow(isZero(limit.real) && !limit.point ? actual : limit) : undefined;
  const [actualText, limitText] = numbers
    ? formatApart(actual.real, limit.real, unit!)
    : [quoteValue(actual), quoteValue(limit)];
  const demand = `${WORDS[operator]} ${limitText}`;
  return {
    span: term.at,
    operator,
    actual,
    limit,
    actualText,
    limitText,
    demand,
    ...(numbers && marginOf(operator, actual, limit)),
  };
}

function marginOf(
  operator: Operator,
  actual: NumberValue,
  limit: NumberValue,
): Pick<Comparison, 'margin' | 'marginText'> {
  if (operator === '!=') return {};
  try {
    const excess = subtract(actual.real, limit.real);
    if (isZero(excess)) return operator === '==' ? {} : { margin: 0, marginText: 'no margin' };
    const room = operator === '==' ? negate(abs(excess)) : operator.startsWith('>') ? excess : negate(excess);
    const word = compare(room, ZERO) > 0 ? 'margin' : compare(excess, ZERO) > 0 ? 'over' : 'short';
    if (limit.point || isZero(limit.real))
      return { marginText: `${formatValue({ ...actual, real: abs(room), point: false })} ${word}` };
    const margin = toNumber(divide(room, abs(limit.real)));
    return { margin, marginText: `${Number((Math.abs(margin) * 100).toPrecision(3))}% ${word}` };
  } catch (error) {
    if (error instanceof ArithmeticFault) return {};
    throw error;
  }
}
