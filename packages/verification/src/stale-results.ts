import {
  formatValue,
  type Ground,
  type Item,
  type Link,
  openBecause,
  type PinRule,
  rememberedForProject,
  type ResultFact,
  type TestResult,
  toolsOf,
} from '@weft-lang/model';
import { type Recorded, recordedByTest } from './runs.js';

const TYPE = 'result of';

const pinsByLine = rememberedForProject(({ holdersOf }) => {
  const [anyRun] = holdersOf('result');
  const lines = anyRun ? [...recordedByTest(anyRun).values()].flat() : [];
  // A line that says "skipped" was obtained with no procedure, and is often filled in later.
  const obtained = lines.filter(({ run, fact }) => !run.file.library && fact.outcome !== 'skipped');
  return new Map(obtained.map((line) => [line.fact, pinOf(line)]));
});

function pinOf(line: Recorded): Link & { line: Recorded } {
  const { run, fact, test } = line;
  const written = fact.test.map(({ text }) => text);
  const targetId = !test ? written.join('.') : test.file.library ? `${written[0]}.${test.id}` : test.id;
  const { start, end } = fact;
  return { type: TYPE, source: run, target: test, targetId, start, end, external: false, attribute: false, line };
}

/** Ties each line of a run to the procedure of its test. Limits are no part of that: a measurement is judged anew. */
export const procedurePins: PinRule = {
  type: TYPE,
  extent: { attributes: ['text', 'file'], forms: ['steps', 'measure'] },
  all: (anything) => [...pinsByLine(anything).values()],
  occasion(pin) {
    const { run, fact, measurements } = (pin as ReturnType<typeof pinOf>).line;
    const { project } = toolsOf(run);
    const written = measurements.map(({ formula }) => run.file.excerpt(formula.expression).replaceAll(' ', ''));
    return [formatValue(project.attribute(run, 'date') ?? null), fact.outcome, written.sort()];
  },
};

/** The results of one test's runs. Those are made open that are of an earlier procedure, or of earlier code. */
export function withStaleness(test: Item, results: TestResult[]): TestResult[] {
  const stale = new Map(results.map((result) => [result, whyStale(test, result)]));
  if (results.every((result) => !stale.get(result))) return results;
  const fresh = results.filter((result) => !stale.get(result) && result.verdict !== 'open');
  return results.flatMap((result) => {
    const why = stale.get(result);
    if (!why) return result;
    const isRepeated = result.verdict !== 'failed' && fresh.some((other) => mayRepeat(other, result));
    return isRepeated ? [] : asStale(result, why);
  });
}

/** The result of JUnit cases that name a revision. It gathers several cases, and a failure among them stands. */
export function withRevisionJudged(item: Item, result: TestResult): TestResult {
  const why = result.verdict === 'failed' ? undefined : toolsOf(item).project.outdated(item, result);
  return why ? { ...result, stale: true, verdict: 'open', reasons: [...result.reasons, why] } : result;
}

function whyStale(test: Item, result: TestResult): Ground | undefined {
  const { project, hasReviews } = toolsOf(test);
  const { id } = result.run!;
  const pin = hasReviews() ? pinsByLine(test).get(result.span as ResultFact) : undefined;
  if (!pin || project.reviewState(pin) !== 'suspect') return project.outdated(test, result);
  const remedy = `Test again and record a new run, or carry the result over with "weft review ${id} --reason TEXT"`;
  return openBecause('stale-result', `Its procedure has changed since run ${id}`, remedy);
}

/** Where the dates leave the order open, the run with today's procedure is the later one. */
function mayRepeat(fresh: TestResult, stale: TestResult): boolean {
  const isSamePlace = fresh.environment === stale.environment && fresh.elsewhere === stale.elsewhere;
  return isSamePlace && !(fresh.date && stale.date && fresh.date < stale.date);
}

function asStale(result: TestResult, why: Ground): TestResult {
  const { id } = result.run!;
  const reasons = [why];
  // A test may be open in an environment that it does not need. An edit must not be a way out of a failure there.
  if (result.verdict === 'failed')
    reasons.push(
      openBecause(
        'uncleared-failure',
        `It failed in run ${id}, and has not passed since`,
        'Run it again in the same environment',
      ),
    );
  return { ...result, stale: true, verdict: 'open', reasons };
}
