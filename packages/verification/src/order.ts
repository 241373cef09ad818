import { openBecause, type TestResult, worstOf } from '@weft-lang/model';

/** The days within which a result was obtained. They compare as text. */
interface Period {
  first: string;
  last: string;
}

const BEFORE_ALL = '';
const AFTER_ALL = '~';
const UNKNOWN: Period = { first: BEFORE_ALL, last: AFTER_ALL };
const NOW: Period = { first: AFTER_ALL, last: AFTER_ALL };

const on = (day: string): Period => ({ first: day, last: day });

function periodOf({ run, date, cases }: TestResult): Period {
  if (run) return date ? on(date) : UNKNOWN;
  return cases
    .map(({ testCase: { time } }) => (time === undefined ? NOW : time === null ? UNKNOWN : on(time.slice(0, 10))))
    .reduce((a, b) => ({ first: a.first < b.first ? a.first : b.first, last: a.last > b.last ? a.last : b.last }));
}

/** Those that no other is known to follow. */
function latestOf(results: TestResult[], followers: TestResult[]): TestResult[] {
  const newest = followers.map((result) => periodOf(result).first).reduce((a, b) => (a > b ? a : b), BEFORE_ALL);
  return results.filter((result) => periodOf(result).last >= newest);
}

/** A failure that has gone stale is open, but still stands. */
function isFailure({ verdict, reasons }: TestResult): boolean {
  return verdict === 'failed' || reasons.some(({ code }) => code === 'uncleared-failure');
}

const worst = (results: TestResult[]): TestResult => worstOf(results, ({ verdict }) => verdict);

/**
 * The one result that counts, of all in one environment: the worst of those that may be the latest.
 * @param isDraft A draft can fail a test. Otherwise it counts only where there is nothing else.
 */
export function resultThatCounts(all: TestResult[], isDraft: (result: TestResult) => boolean): TestResult {
  const binding = all.filter((result) => !isDraft(result) || isFailure(result));
  const candidates = binding.length > 0 ? binding : all;
  const latest = latestOf(candidates, candidates);
  const result = worst(latest);
  if (result.verdict !== 'open') return result;

  // A test may be open in an environment that it does not need. Skipping it must not be a way out of a failure there.
  const passes = candidates.filter(({ verdict }) => verdict === 'passed');
  const failure = latestOf(candidates, passes).find(isFailure);
  const uncleared = failure && [
    openBecause(
      'uncleared-failure',
      `It failed in ${failure.run ? `run ${failure.run.id}` : failure.file.path}, and has not passed since`,
      'Run it again in the same environment',
    ),
  ];
  // Of several that are open, each has its say, so that their order decides nothing.
  const reasons = [...latest.flatMap((one) => one.reasons), ...(uncleared ?? [])];
  return { ...result, reasons };
}
