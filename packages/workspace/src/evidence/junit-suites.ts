import type { Span, TestCase } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { standsForSuite } from './junit-dialects.js';

/** A `testsuite` or `testsuites` element. The span is that of its opening tag. */
export interface Suite extends Span {
  name: string;
  /** Its name, after those of the suites around it. */
  path: string[];
  time: TestCase['time'];
  verifies: string[][];
  revision?: string;
  claims?: TestCase['claims'];
  /** Where its cases begin among those of the file. Those of the suites inside it follow. */
  firstCase: number;
  /** The cases that stand directly in it. */
  own: TestCase[];
  /** How many failures and errors it says it has. */
  claimed: number;
  /** Something in it shows a failure, if only of an attempt, which would explain that number. */
  showsFailure: boolean;
  /** What it writes as a failure outside its cases. */
  failure?: TestCase;
}

export function failureOf({ name, time }: Suite, { start, end }: Span, message?: string): TestCase {
  return { classname: '', name, outcome: 'failed', message, verifies: [], properties: [], time, start, end };
}

/**
 * Gives a suite's cases its tags and its failures.
 * @param cases All in it, also those of the suites inside it.
 * @returns Its failure, if it has one that is not among its cases.
 */
export function closeSuite(suite: Suite, cases: TestCase[]): TestCase | undefined {
  // Runners differ in whether a group's title is part of a case's name or the name of its suite.
  if (suite.verifies.length > 0)
    for (const testCase of cases) testCase.verifies = testCase.verifies.concat(suite.verifies);
  if (suite.revision) for (const testCase of cases) testCase.revision ??= suite.revision;
  if (suite.claims) for (const testCase of cases) testCase.claims = { ...suite.claims, ...testCase.claims };

  const standIns = suite.own.filter((one) => one.outcome === 'failed' && standsForSuite(one, suite.name));
  const byClass = groupBy(standIns.length > 0 ? cases : [], ({ classname }) => classname);
  for (const [classname, [standIn]] of groupBy(standIns, (one) => one.classname)) {
    // Some runners write all classes into one suite.
    const classmates = byClass.get(classname)!.filter((one) => !standsForSuite(one, suite.name));
    failWith(standIn, classname && classmates.length > 0 ? classmates : cases);
  }

  const unshown = `It counts ${counted(suite.claimed, 'failure')} that no case shows`;
  const failure =
    suite.failure ?? (suite.claimed > 0 && !suite.showsFailure ? failureOf(suite, suite, unshown) : undefined);
  if (failure) failWith(failure, cases);
  return failure;
}

/** One failure is enough to fail a test, so a case keeps only a few. */
const MOST_FAILURES = 8;

function failWith(failure: TestCase, cases: TestCase[]): void {
  failure.ofSuite = true;
  for (const testCase of cases) {
    if (testCase.ofSuite) continue;
    testCase.suiteFailures = [...(testCase.suiteFailures ?? []), failure].slice(0, MOST_FAILURES);
  }
}
