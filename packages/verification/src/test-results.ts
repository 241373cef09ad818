import {
  type Ground,
  type Item,
  openBecause,
  outcomeReasons,
  type TestResult,
  toolsOf,
  type Value,
  worstVerdict,
} from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { withMeasurements } from './case-measurements.js';
import { judge, type Measure } from './measurements.js';
import { resultThatCounts, withAdviceOnPlaces } from './order.js';
import { withUnmatchedPatterns } from './patterns.js';
import { borrowedIn, type Recorded, recordedByTest, WRITE_THE_FIGURE } from './runs.js';
import { withRevisionJudged, withStaleness } from './stale-results.js';

/** The latest result in each environment, of the runs and the JUnit cases together. */
export function resultsOf(item: Item, automated: TestResult[]): TestResult[] {
  const { project, lacksProduct, caseResultsWithoutProduct } = toolsOf(item);
  const [recorded, unnamed] = [resultsOfRuns(item), caseResultsWithoutProduct(item)];
  if (recorded.length + automated.length + unnamed.length === 0) return automated;
  // A failure of an unknown product may be this one's, and so may a figure that breaks a limit.
  const counting = recorded.filter((result) => result.verdict === 'failed' || !lacksProduct(item, result));
  const all = [
    ...withStaleness(item, counting),
    ...unnamed.map((result) => withMeasurements(item, result)).filter(({ verdict }) => verdict === 'failed'),
    ...automated.map((result) => withRevisionJudged(item, withMeasurements(item, result))),
  ].map((result) => withUnmatchedPatterns(item, result, automated));
  const byPlace = groupBy(all, ({ environment, elsewhere }) => environment ?? elsewhere);
  return withAdviceOnPlaces(
    [...byPlace.values()].map((results) => resultThatCounts(results, ({ run }) => !!run && isDraft(run), project)),
  );
}

export function resultsWithoutProduct(item: Item, automated: TestResult[]): TestResult[] {
  return [
    ...automated.map((result) => withMeasurements(item, result)),
    ...resultsOfRuns(item).filter((result) => toolsOf(item).lacksProduct(item, result)),
  ];
}

function resultsOfRuns(test: Item): TestResult[] {
  const { project } = toolsOf(test);
  return (recordedByTest(test).get(test) ?? []).filter(({ run }) => !project.isDropped(run)).map(fromRun);
}

function isDraft(run: Item): boolean {
  return toolsOf(run).word(run, 'status') === 'draft';
}

/** What keeps a line of a run from being a pass, whatever it says. */
function doubtsAbout(line: Recorded): Ground[] {
  const { run } = line;
  const doubts = borrowedIn(line).map(({ name }) =>
    openBecause(
      'invalid-measurement',
      `In run ${run.id}, \`${name}\` is not a figure that was measured`,
      WRITE_THE_FIGURE,
    ),
  );
  if (isDraft(run))
    doubts.push(openBecause('draft-run', `Run ${run.id} is a draft`, 'Change its `status` once it is final'));
  doubts.push(...environmentHasChanged(run));
  if (run.fact.broken)
    doubts.push(openBecause('syntax', `Run ${run.id} has a syntax error`, 'Run "weft check" to see where'));
  return doubts;
}

/** A run at -10 degrees says little once its environment stands for -30. */
function environmentHasChanged(run: Item): Ground[] {
  const { project, hasReviews } = toolsOf(run);
  const link = hasReviews() ? project.linksFrom(run).find(({ type }) => type === 'environment') : undefined;
  if (!link || !project.standing(link).changed.includes('target')) return [];
  const brief = `The environment of run ${run.id} has changed since it was reviewed`;
  return [
    openBecause(
      'suspect-link',
      brief,
      `Test again and record a new run, or carry the run over with "weft review ${run.id} --reason TEXT"`,
    ),
  ];
}

function fromRun(line: Recorded): TestResult {
  const { run, fact, test, measurements: given } = line;
  const { project, value, attempt, isLiteral } = toolsOf(run);
  const measurements = new Map<Measure, Value>();
  for (const { measure, formula } of given) {
    const measured = isLiteral(formula) ? attempt(() => value(formula)) : undefined;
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
  const reasons = [...outcomeReasons('It', recorded), ...doubtsAbout(line), ...judgement.reasons];
  return { ...recorded, ...judgement, reasons, verdict: worstVerdict(reasons) };
}
