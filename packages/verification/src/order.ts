import { failedBecause, openBecause, type Project, type TestResult, worstOf } from '@weft-lang/model';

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

const sourceOf = ({ run, file }: TestResult): string => (run ? `run ${run.id}` : file.path);

/** A failure that testing again has not cleared needs another remedy than to test again. */
function advised(failure: TestResult, remedy: string): TestResult {
  const reasons = failure.reasons.map((reason) =>
    reason.verdict === 'failed' ? failedBecause(reason.code, reason.brief ?? reason.message, remedy) : reason,
  );
  return { ...failure, reasons };
}

/** @param results One for each environment. */
export function withAdviceOnPlaces(results: TestResult[]): TestResult[] {
  return results.map((result) => {
    if (result.verdict !== 'failed') return result;
    const { last } = periodOf(result);
    const pass = results.find((other) => other.verdict === 'passed' && periodOf(other).first > last);
    if (!pass) return result;
    const place = result.environment?.id ?? result.elsewhere;
    const remedy = place ? `Test again in ${place}` : 'Say in which environment it failed';
    return advised(result, `Its later pass in ${sourceOf(pass)} is not of the same environment. ${remedy}`);
  });
}

const worst = (results: TestResult[]): TestResult => worstOf(results, ({ verdict }) => verdict);

/**
 * The one result that counts, of all in one environment: the worst of those that may be the latest.
 * @param isDraft A draft can fail a test. Otherwise it counts only where there is nothing else.
 */
export function resultThatCounts(
  all: TestResult[],
  isDraft: (result: TestResult) => boolean,
  project: Pick<Project, 'revisionDoubt'>,
): TestResult {
  const failures = all.filter(isFailure);
  // Whatever its date, a pass says nothing about a fault that may have come in since its revision.
  const behind = all.filter(
    (one) => one.verdict === 'passed' && failures.some((failure) => project.revisionDoubt(one, failure) === 'older'),
  );
  const binding = all.filter((result) => (!isDraft(result) || isFailure(result)) && !behind.includes(result));
  const candidates = binding.length > 0 ? binding : all;
  const latest = latestOf(candidates, candidates);
  const result = worst(latest);
  if (result.verdict === 'passed') return { ...result, cleared: candidates.findLast(isFailure) ?? result.cleared };
  if (result.verdict === 'failed') {
    const older = behind.find((one) => periodOf(one).first > periodOf(result).last);
    if (older)
      return advised(
        result,
        `Its pass in ${sourceOf(older)} is of an older revision. Test again at the revision that failed, or at a later one`,
      );
    const pass = latest.find(({ verdict }) => verdict === 'passed');
    const remedy = latest.some(({ run, date }) => run && !date)
      ? 'Give each run its `date`, or test again on a later day'
      : 'Test again on a later day';
    return pass ? advised(result, `Its pass in ${sourceOf(pass)} is not known to be later. ${remedy}`) : result;
  }

  // A test may be open in an environment that it does not need. Skipping it must not be a way out of a failure there.
  const passes = candidates.filter(({ verdict }) => verdict === 'passed');
  const failure = latestOf(candidates, passes).find(isFailure);
  const uncleared = failure && [
    openBecause(
      'uncleared-failure',
      `It failed in ${sourceOf(failure)}, and has not passed since`,
      'Run it again in the same environment',
    ),
  ];
  // Of several that are open, each has its say, so that their order decides nothing.
  const reasons = [...latest.flatMap((one) => one.reasons), ...(uncleared ?? [])];
  return { ...result, reasons };
}
