import { isA } from '../declarations/item-shape.js';
import { childrenOf, type Entity, type Item } from '../entities/entity.js';
import type { Span } from '../facts/source.js';
import { query } from '../incremental/query.js';
import type { Outcome } from '../inputs.js';
import { groupBy } from '../multimap.js';
import type { ProjectFile } from '../project-file.js';
import { compareText } from '../prose.js';
import { attributeValue, isDropped } from '../values/attribute-values.js';
import { type Constraint, constraintsOf } from '../values/constraints.js';
import { evaluate } from '../values/evaluate.js';
import { Failure, valueOrNothing } from '../values/failure.js';
import { joinParts, renderText } from '../values/rendered-text.js';
import { is, type Value } from '../values/value.js';
import { type Case, casesFor, environmentOf } from './cases.js';
import { readMeasurement } from './measurements.js';
import { type Measure, measureNamed, type Recorded, recordedByTest } from './runs.js';

export type Verdict = 'passed' | 'failed' | 'open';

/** The result that counts in one environment: a line of a run, or all the JUnit cases that match. */
export interface TestResult {
  environment: Item | undefined;
  /** @internal The ID of a run's environment that is outside the project. */
  elsewhere?: string;
  /** As recorded. Of several cases, the worst. */
  outcome: Outcome;
  /** The outcome, with the measurements and constraints taken into account. */
  verdict: Verdict;
  run: Item | undefined;
  date: string | undefined;
  cases: Case[];
  /** The line of the run, or the case that decided the outcome. */
  file: ProjectFile;
  span: Span;
  note: string | undefined;
  measurements: ReadonlyMap<Measure, Value>;
  /** The measurements that the test declares and the result does not give. */
  missing: Measure[];
  /** Why a JUnit property could not serve as a measurement. */
  unreadable: { found: Case; fault: string }[];
  constraints: Constraint[];
}

export const worstVerdict = (verdicts: readonly Verdict[]): Verdict =>
  verdicts.includes('failed') ? 'failed' : verdicts.includes('open') ? 'open' : 'passed';

export const placeOf = ({ environment, elsewhere }: TestResult): Item | string | undefined => environment ?? elsewhere;

const BADNESS = { passed: 0, skipped: 1, open: 1, failed: 2 };

function judge(
  test: Item,
  outcome: Outcome,
  measurements: ReadonlyMap<Measure, Value>,
): Pick<TestResult, 'verdict' | 'missing' | 'constraints' | 'measurements'> {
  const missing = childrenOf(test, 'measure').filter(
    (measure) => !measurements.has(measure) && measure.fact.type.form !== 'optional',
  );
  const supplied = new Map<Entity, Value>(measurements);
  for (const measure of childrenOf(test, 'measure'))
    if (measure.fact.type.form === 'optional' && !supplied.has(measure)) supplied.set(measure, null);
  const constraints = outcome === 'skipped' || !isA(test, 'test') ? [] : constraintsOf(test, supplied);
  const failed = outcome === 'failed' || constraints.some(({ holds }) => holds === false);
  const passed = outcome === 'passed' && missing.length === 0 && constraints.every(({ holds }) => holds);
  return { verdict: failed ? 'failed' : passed ? 'passed' : 'open', missing, constraints, measurements };
}

function fromRun({ run, fact, test, measurements: given }: Recorded): TestResult {
  const measurements = new Map<Measure, Value>();
  for (const { measure, formula } of given) {
    const value = evaluate(formula);
    if (measure && !(value instanceof Failure)) measurements.set(measure, value);
  }
  const [environment, date] = ['environment', 'date'].map((name) => valueOrNothing(attributeValue(run, name)));
  return {
    environment: is(environment, 'item') ? environment.item : undefined,
    elsewhere: is(environment, 'external') ? environment.id : undefined,
    outcome: fact.outcome,
    run,
    date: is(date, 'date') ? date.iso : undefined,
    cases: [],
    file: run.file,
    span: fact,
    note: fact.note && joinParts(renderText(run, fact.note)),
    unreadable: [],
    ...judge(test!, fact.outcome, measurements),
  };
}

/** One case may supply a measurement for all. Where one is supplied several times, each value must meet the constraints. */
function fromCases(item: Item, environment: Item | undefined, cases: Case[]): TestResult {
  const worst = cases.reduce((a, b) => (BADNESS[b.testCase.outcome] > BADNESS[a.testCase.outcome] ? b : a));
  const unreadable: TestResult['unreadable'] = [];
  const ran = cases.filter(({ testCase }) => testCase.outcome !== 'skipped');
  const readings = ran.flatMap((found) => {
    // The second value of each measurement belongs with the second of the others, as a loop records them.
    const rounds: Map<Measure, Value>[] = [];
    const times = new Map<Measure, number>();
    for (const { name, value } of found.testCase.properties) {
      const measure = measureNamed(item, name.normalize());
      const reading = measure && readMeasurement(measure, value);
      if (!reading) continue;
      if ('fault' in reading) {
        unreadable.push({ found, fault: reading.fault });
        continue;
      }
      const round = times.get(measure) ?? 0;
      times.set(measure, round + 1);
      (rounds[round] ??= new Map()).set(measure, reading.value);
    }
    return rounds.map((own) => ({ found, own: new Map([...rounds[0], ...own]) }));
  });
  const shared = new Map(readings.flatMap(({ own }) => [...own]));
  const judged = (readings.length > 0 ? readings : [{ found: worst, own: shared }])
    .map(({ found, own }) => ({ found, judgement: judge(item, found.testCase.outcome, new Map([...shared, ...own])) }))
    .reduce((a, b) => (BADNESS[b.judgement.verdict] > BADNESS[a.judgement.verdict] ? b : a));
  // A limit that one case breaks is worse than another case that was skipped.
  const isMeasuredWorse = worst.testCase.outcome === 'skipped' && judged.judgement.verdict === 'failed';
  const { file, testCase } = worst.testCase.outcome === 'passed' || isMeasuredWorse ? judged.found : worst;
  const { outcome, message } = testCase;
  const verdict = worstVerdict([
    judged.judgement.verdict,
    outcome === 'skipped' ? 'open' : outcome,
    unreadable.length > 0 ? 'open' : 'passed',
  ]);
  return {
    environment,
    outcome,
    run: undefined,
    date: undefined,
    cases,
    file,
    span: testCase,
    note: message,
    unreadable,
    ...judged.judgement,
    verdict,
  };
}

/** A later date wins, and an undated run is the oldest. On one day the worse result counts, since order never matters. */
function later(a: TestResult, b: TestResult): TestResult {
  return (compareText(b.date ?? '', a.date ?? '') || BADNESS[b.verdict] - BADNESS[a.verdict]) > 0 ? b : a;
}

/** The latest result in each environment. A goal or requirement has results too, from the JUnit cases that name it. */
export const resultsOf = query(
  'verdicts',
  (item: Item): TestResult[] => {
    const recorded = recordedByTest(item.file.store).get(item) ?? [];
    const cases = casesFor(item);
    if (recorded.length === 0 && cases.length === 0) return [];
    const latest = new Map<Item | string | undefined, TestResult>();
    for (const result of recorded.filter(({ run }) => !isDropped(run)).map(fromRun)) {
      latest.set(placeOf(result), later(latest.get(placeOf(result)) ?? result, result));
    }
    for (const [environment, found] of groupBy(cases, ({ file }) => environmentOf(file))) {
      latest.set(environment, fromCases(item, environment, found));
    }
    return [...latest.values()];
  },
  { onCycle: () => [] },
);
