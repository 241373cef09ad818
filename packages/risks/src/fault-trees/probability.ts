import {
  divide,
  endsOf,
  type Figure,
  integerReal,
  MAX_EXACT,
  type Real,
  spanning,
  toNumber,
} from '@weft-lang/model/arithmetic';
import { ALWAYS, type CompiledTree, type Module } from './compile-tree.js';

type Fraction = Exclude<Real, number>;

/** Each decision takes the end of its variable's range that gives the least result, or the greatest. */
type Bound = 'least' | 'greatest';

/** Whole numbers of hundreds of digits are slow, so a larger diagram is worked out in floats. */
const MOST_EXACT_DECISIONS = 5000;

// [satisfies WEFT-3]
/**
 * The probability of the top event, for independent events. One that appears twice counts once, and no term is left
 * out. Like any `Real`, the result is a float where the exact fraction would have too many digits.
 *
 * A range is exact, unless an event with a range can both cause the top and prevent it. It may then be too wide.
 */
export function topProbability<E>({ events, modules }: CompiledTree<E>, probabilityOf: (event: E) => Figure): Figure {
  const known = events.map(probabilityOf);
  for (const module of modules) {
    const figures = module.variables.map((variable) => known[variable]);
    const bounds: Bound[] = figures.some(({ range }) => range) ? ['least', 'greatest'] : [];
    const nominals = figures.map(({ real }) => [real]);
    const ends = bounds.map((bound) => moduleProbability(module, figures.map(endsOf), bound));
    known.push(spanning(moduleProbability(module, nominals, 'least'), ends));
  }
  return known.at(-1)!;
}

/** @param ends For each level, its one probability or the two ends of its range. */
function moduleProbability(module: Module, ends: Real[][], bound: Bound): Real {
  const exact = exactProbability(module, ends, bound);
  if (exact) return exact;
  const floats = ends.map((own) => own.map(toNumber));
  return floatProbabilities(module, floats, bound)[module.root];
}

function endFor<T>(ends: T[], isRising: boolean, bound: Bound): T {
  return isRising === (bound === 'greatest') ? ends[ends.length - 1] : ends[0];
}

/** Counts in whole parts of one common denominator, which saves reducing a fraction at every node. */
function exactProbability({ level, low, high, root }: Module, ends: Real[][], bound: Bound): Real | undefined {
  if (level.length > MOST_EXACT_DECISIONS + 2 * ends.length) return undefined;
  let whole = 1n;
  for (const probability of ends.flat()) {
    if (typeof probability === 'number') return undefined;
    whole *= probability.d;
    if (whole > MAX_EXACT) return undefined;
  }
  const parts = [0n, whole];
  for (let at = 2; at < level.length; at++) {
    const [withIt, without] = [parts[high[at]], parts[low[at]]];
    const { n, d } = endFor(ends[level[at]], withIt > without, bound) as Fraction;
    // Neither branch asks about this variable again, so both are still multiples of its denominator.
    parts.push((n * withIt + (d - n) * without) / d);
  }
  return divide(integerReal(parts[root]), integerReal(whole));
}

/** For each decision, how likely it is to lead to `ALWAYS`. */
export function floatProbabilities(
  { level, low, high }: Module,
  ends: number[][],
  bound: Bound = 'least',
): Float64Array {
  const values = new Float64Array(level.length);
  values[ALWAYS] = 1;
  for (let at = 2; at < level.length; at++) {
    const withIt = values[high[at]];
    const without = values[low[at]];
    const probability = endFor(ends[level[at]], withIt > without, bound);
    values[at] = Math.min(1, probability * withIt + (1 - probability) * without);
  }
  return values;
}
