import { groupBy } from '../../data/multimap.js';
import type { Gap } from '../checker/language-functions.js';
import { type Comparison, roomIn } from './comparison.js';
import type { ByCase, Combination } from './each-case.js';
import type { Exception } from './exceptions.js';
import type { Input } from './explanation.js';
import { type Computed, Failure } from './failure.js';
import { isUncertain } from './truth.js';

/** How a constraint comes out. */
export interface Outcome {
  value: Computed;
  gaps: readonly Gap[];
  comparisons: Comparison[];
  exceptions?: Exception[];
  inputs(): Input[];
  /** Stands in for the margin, if it is broken and has no comparison to show. */
  shortfall?(): number;
  worstCase?: string;
  tooManyCases?: string;
}

type Tried = ByCase<Outcome>['cases'][number];

export const withoutValue = (value: Failure): Outcome => ({ value, gaps: [], comparisons: [], inputs: () => [] });

/** One case that breaks a constraint decides it. It holds only if every case was tried and holds. */
export function worstOutcome({ cases, tooMany }: ByCase<Outcome>): Outcome {
  const where = (test: (outcome: Outcome) => boolean): Tried[] => cases.filter(({ result }) => test(result));
  if (cases.some(({ result }) => result.value === Failure.CIRCULAR)) return withoutValue(Failure.CIRCULAR);
  const broken = where(({ value }) => value !== true && !(value instanceof Failure));
  if (broken.length > 0) {
    const worst = named(leastBy(broken, roomWhenBroken));
    const isBrokenOutright = broken.some(({ result }) => !isUncertain(result.value));
    return isBrokenOutright ? { ...worst, value: false } : worst;
  }
  const [faulty] = where(({ value }) => value instanceof Failure);
  if (faulty) return named(faulty);
  if (tooMany) return { ...withoutValue(Failure.REPORTED), tooManyCases: tooMany };
  const doubtful = where(({ gaps }) => gaps.length > 0);
  if (doubtful.length > 0) return named(tightest(doubtful));
  return { ...named(tightest(cases)), comparisons: tightestOfEach(cases) };
}

function leastBy<T>(all: T[], sizeOf: (one: T) => number): T {
  return all.map((one) => ({ one, size: sizeOf(one) })).reduce((a, b) => (b.size < a.size ? b : a)).one;
}

const tightest = (cases: Tried[]): Tried => leastBy(cases, ({ result }) => Math.min(...result.comparisons.map(roomIn)));

function roomWhenBroken({ combination, result: { comparisons, shortfall } }: Tried): number {
  return comparisons.length > 0 ? roomIn(comparisons[0]) : shortfall ? combination.assuming(shortfall) : Infinity;
}

/** In `a <= x and b <= y`, each comparison has a worst case of its own. */
function tightestOfEach(cases: Tried[]): Comparison[] {
  const all = cases.flatMap(({ combination, result }) => result.comparisons.map((one) => ({ combination, one })));
  return [...groupBy(all, ({ one }) => one.span).values()]
    .map((group) => leastBy(group, ({ one }) => roomIn(one)))
    .map(({ one, combination }) => comparedIn(one, combination))
    .sort((a, b) => a.span.start - b.span.start);
}

function comparedIn(comparison: Comparison, { words }: Combination): Comparison {
  return { ...comparison, actualText: `${comparison.actualText} ${words}` };
}

function named({ combination, result }: Tried): Outcome {
  return {
    ...result,
    comparisons: result.comparisons.map((one) => comparedIn(one, combination)),
    inputs: () => combination.assuming(result.inputs),
    worstCase: combination.words,
  };
}
