import type { EntityOf, Item } from '../core/entities/entity.js';
import type { ProjectFile } from '../core/project-file.js';
import type { Span } from '../data/facts/source.js';
import type { Outcome } from '../data/inputs.js';
import type { Constraint } from '../expressions/values/constraints.js';
import type { Value } from '../expressions/values/value.js';
import { type Case, describeCase } from './cases.js';
import { failedBecause, type Ground, openBecause, type Verdict, worstVerdict } from './reasons.js';

/** The result that counts in one environment: a line of a run, or all the JUnit cases that match. */
export interface TestResult {
  environment: Item | undefined;
  /** The ID of a run's environment that is outside the project. */
  elsewhere?: string;
  /** As recorded. Of several cases, the worst. */
  outcome: Outcome;
  /** The outcome, with the measurements and constraints taken into account. */
  verdict: Verdict;
  /** What speaks against it. The verdict is the worst of these. */
  reasons: Ground[];
  run: Item | undefined;
  date: string | undefined;
  cases: Case[];
  /** The line of the run, or the case that decided the outcome. */
  file: ProjectFile;
  span: Span;
  note: string | undefined;
  measurements: ReadonlyMap<EntityOf<'measure'>, Value>;
  /** The measurements that the test declares and the result does not give. */
  missing: EntityOf<'measure'>[];
  /** Why a JUnit property could not serve as a measurement. */
  unreadable: { found: Case; fault: string }[];
  constraints: Constraint[];
  /** The test's procedure has changed since, so the verdict is open. */
  stale?: true;
  /** The test's patterns that match no case which ran here. With any, it has not passed in this environment. */
  unmatched?: string[];
  /** Of a pass: a failure in the same environment that it is taken to follow. */
  cleared?: Pick<TestResult, 'run' | 'file' | 'date'> & Partial<Pick<TestResult, 'cases'>>;
}

/** Where a result is written, and where it was obtained. */
export type ResultOrigin = Pick<TestResult, 'file' | 'environment'> & Partial<Pick<TestResult, 'run'>>;

export const placeOf = ({ environment, elsewhere }: TestResult): Item | string | undefined => environment ?? elsewhere;

const BADNESS = { passed: 0, skipped: 1, open: 1, failed: 2 };

/** The first of the worst. */
export function worstOf<T>(all: readonly T[], stateOf: (one: T) => Outcome | Verdict): T {
  return all.reduce((a, b) => (BADNESS[stateOf(b)] > BADNESS[stateOf(a)] ? b : a));
}

/** What some JUnit cases of one environment say, by their outcomes alone. */
export function resultOfCases(environment: Item | undefined, cases: Case[]): TestResult {
  const { file, testCase } = worstOf(cases, (found) => found.testCase.outcome);
  const { outcome, message } = testCase;
  const reasons = outcomeReasons(describeCase(testCase), { outcome, environment, note: message });
  const unknown = cases.find((found) => found.testCase.unknownStatus !== undefined)?.testCase;
  if (unknown && outcome !== 'failed') {
    const brief = `${describeCase(unknown)} has the status ${JSON.stringify(unknown.unknownStatus)}, which Weft does not know`;
    reasons[0] = openBecause('unknown-status', brief, 'Run it again, or have the runner write "passed" or "failed"');
  }
  return {
    environment,
    outcome,
    verdict: worstVerdict(reasons),
    reasons,
    run: undefined,
    date: undefined,
    cases,
    file,
    span: testCase,
    note: message,
    measurements: new Map(),
    missing: [],
    unreadable: [],
    constraints: [],
  };
}

const LONGEST_NOTE = 200;

/** @param subject What has the outcome: `It`, or `The case "pump.stops"`. */
export function outcomeReasons(
  subject: string,
  { outcome, environment, note }: Pick<TestResult, 'outcome' | 'environment' | 'note'>,
): Ground[] {
  if (outcome === 'passed') return [];
  const remark = note?.trim().split('\n')[0].slice(0, LONGEST_NOTE);
  const details = (environment ? ` in ${environment.id}` : '') + (remark ? `: ${remark}` : '');
  return outcome === 'failed'
    ? [failedBecause('test-failed', `${subject} failed${details}`, 'Mend the fault, and run the test again')]
    : [openBecause('skipped', `${subject} was skipped${details}`, 'Run it')];
}
