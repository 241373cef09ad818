import {
  type Case,
  type Item,
  openBecause,
  outcomeReasons,
  type TestResult,
  toolsOf,
  type Value,
  worstOf,
  worstVerdict,
} from '@weft-lang/model';
import { compareText } from '@weft-lang/model/prose';
import { judge, type Measure, measureNamed, readMeasurement } from './measurements.js';
import { type Recorded, recordedByTest } from './runs.js';
import { withStaleness } from './stale-results.js';

/** The latest result in each environment, of the runs and the JUnit cases together. */
export function resultsOf(item: Item, automated: TestResult[]): TestResult[] {
  const recorded = recordedByTest(item).get(item);
  if (!recorded && automated.length === 0) return automated;
  const { project } = toolsOf(item);
  const latest = new Map<Item | string | undefined, TestResult>();
  for (const result of withStaleness((recorded ?? []).filter(({ run }) => !project.isDropped(run)).map(fromRun))) {
    const place = result.environment ?? result.elsewhere;
    latest.set(place, later(latest.get(place) ?? result, result));
  }
  for (const result of automated) latest.set(result.environment, withMeasurements(item, result));
  return [...latest.values()];
}

/** A later date wins, and an undated run is the oldest. On one day the worse result counts, since order never matters. */
function later(a: TestResult, b: TestResult): TestResult {
  const order = compareText(b.date ?? '', a.date ?? '');
  return order === 0 ? worstOf([a, b], ({ verdict }) => verdict) : order > 0 ? b : a;
}

function fromRun({ run, fact, test, measurements: given }: Recorded): TestResult {
  const { project, value, attempt } = toolsOf(run);
  const measurements = new Map<Measure, Value>();
  for (const { measure, formula } of given) {
    const measured = attempt(() => value(formula));
    if (measure && measured !== undefined) measurements.set(measure, measured);
  }
  const [environment, date] = ['environment', 'date'].map((name) => {
    const written = project.attribute(run, name);
    return typeof written === 'object' ? written : null;
  });
  const recorded = {
    environment: environment?.form === 'item' ? environment.item : undefined,
    elsewhere: environment?.form === 'external' ? environment.id : undefined,
    outcome: fact.outcome,
    run,
    date: date?.form === 'date' ? date.iso : undefined,
    cases: [],
    file: run.file,
    span: fact,
    note:
      fact.note &&
      project
        .textParts(run, fact.note)
        .map(({ text }) => text)
        .join(''),
    unreadable: [],
  };
  const judgement = judge(test!, recorded, measurements);
  const reasons = [...outcomeReasons('It', recorded), ...judgement.reasons];
  return { ...recorded, ...judgement, reasons, verdict: worstVerdict(reasons) };
}

/** The measurements that one case gives at one time. */
interface Reading {
  found: Case;
  own: Map<Measure, Value>;
}

/** One case may supply a measurement for all. Where one is supplied several times, each value must meet the constraints. */
function withMeasurements(item: Item, plain: TestResult): TestResult {
  const worst = worstOf(plain.cases, ({ testCase }) => testCase.outcome);
  const unreadable: TestResult['unreadable'] = [];
  const readings = plain.cases.flatMap((found) =>
    found.testCase.outcome === 'skipped' ? [] : readingsIn(found, item, unreadable),
  );
  const shared = new Map(readings.flatMap(({ own }) => [...own]));
  const judgements = (readings.length > 0 ? readings : [{ found: worst, own: shared }]).map(({ found, own }) => ({
    found,
    judgement: judge(item, { ...plain, outcome: found.testCase.outcome }, new Map([...shared, ...own])),
  }));
  const { found, judgement } = worstOf(judgements, (one) => worstVerdict(one.judgement.reasons));
  // A limit that one case breaks is worse than another case that was skipped.
  const isMeasuredWorse = plain.outcome === 'skipped' && worstVerdict(judgement.reasons) === 'failed';
  const { file, testCase } = plain.outcome === 'passed' || isMeasuredWorse ? found : worst;
  const misread = unreadable.map(({ fault }) =>
    openBecause('invalid-measurement', fault, 'Have the test record the figure with its unit'),
  );
  const reasons = [...plain.reasons, ...misread, ...judgement.reasons];
  return {
    ...plain,
    ...judgement,
    reasons,
    verdict: worstVerdict(reasons),
    outcome: testCase.outcome,
    file,
    span: testCase,
    note: testCase.message,
    unreadable,
  };
}

/** The second value of each measurement belongs with the second of the others, as a loop records them. */
function readingsIn(found: Case, item: Item, unreadable: TestResult['unreadable']): Reading[] {
  const rounds: Map<Measure, Value>[] = [];
  const times = new Map<Measure, number>();
  for (const { name, value } of found.testCase.properties) {
    const measure = measureNamed(item, name.normalize());
    if (!measure) continue;
    const reading = readMeasurement(measure, value);
    if ('fault' in reading) {
      unreadable.push({ found, fault: reading.fault });
      continue;
    }
    const round = times.get(measure) ?? 0;
    times.set(measure, round + 1);
    (rounds[round] ??= new Map()).set(measure, reading.value);
  }
  return rounds.map((own) => ({ found, own: new Map([...rounds[0], ...own]) }));
}
