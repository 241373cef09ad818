import {
  type Case,
  fullNameOf,
  type Ground,
  type Item,
  openBecause,
  type TestResult,
  toolsOf,
  type Value,
  worstOf,
  worstVerdict,
} from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { judge, type Measure, measureNamed, readMeasurement } from './measurements.js';
import { byMargin, tightestConstraints } from './tightest.js';

/** The measurements that one case gives at one time. */
interface Reading {
  found: Case;
  own: Map<Measure, Value>;
}

/**
 * One case may supply a measurement for all. Where one is supplied several times, each value must meet
 * the constraints, and the one that comes closest to a limit is shown.
 */
export function withMeasurements(item: Item, plain: TestResult): TestResult {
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
  const { found, judgement } = worstOf(
    judgements.toSorted((a, b) => byMargin(a.judgement.constraints, b.judgement.constraints)),
    (one) => worstVerdict(one.judgement.reasons),
  );
  // A limit that one case breaks is worse than another case that was skipped.
  const isMeasuredWorse = plain.outcome === 'skipped' && worstVerdict(judgement.reasons) === 'failed';
  const { file, testCase } = plain.outcome === 'passed' || isMeasuredWorse ? found : worst;
  const misread = unreadable.map(({ fault }) =>
    openBecause('invalid-measurement', fault, 'Have the test record the figure with its unit'),
  );
  const lost = readings.length > 0 ? noLongerMeasured(item, plain.cases) : [];
  const reasons = [...plain.reasons, ...misread, ...lost, ...judgement.reasons];
  return {
    ...plain,
    ...judgement,
    constraints: tightestConstraints(
      judgement.constraints,
      judgements.map((one) => one.judgement.constraints),
    ),
    reasons,
    verdict: worstVerdict(reasons),
    outcome: testCase.outcome,
    file,
    span: testCase,
    note: testCase.message,
    date: testCase.time?.slice(0, 10),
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

/** A case that is run again without measuring must not clear its own figure, or borrow that of another case. */
function noLongerMeasured(item: Item, counting: Case[]): Ground[] {
  const nameOf = ({ testCase }: Case): string => fullNameOf(testCase);
  const measuresOf = ({ testCase }: Case): Measure[] =>
    testCase.properties.flatMap(({ name }) => measureNamed(item, name.normalize()) ?? []);
  const current = new Set(counting.map(({ testCase }) => testCase));
  const byName = groupBy(
    counting.filter(({ testCase }) => testCase.outcome === 'passed'),
    nameOf,
  );
  const others = toolsOf(item)
    .project.cases(item)
    .filter(({ testCase }) => !current.has(testCase));
  return others.flatMap((other) => {
    const given = byName.get(nameOf(other))?.flatMap(measuresOf);
    const lost = given && measuresOf(other).find((one) => one.fact.type.form !== 'optional' && !given.includes(one));
    if (!lost) return [];
    const brief = `The case ${JSON.stringify(nameOf(other))} does not give \`${lost.name}\`, as it does in ${other.file.path}`;
    return openBecause(
      'missing-measurement',
      brief,
      'Have it record the figure, or remove that file if another case measures it now',
    );
  });
}
