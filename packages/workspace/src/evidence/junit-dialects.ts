import type { TestCase } from '@weft-lang/model';

// JUnit XML has no standard. This is what the runners are known to mean; "Test runners" in the manual lists them.

const PASSED = /^(|run|completed?|pass(ed)?|success(ful)?|succeeded|ok)$/i;
const NEVER_RAN = /^(not[-_ ]?(run|executed)|suppressed|skip(ped)?|disabled|ignored|pending|todo|untested|undefined)$/i;
const FAILED = /^(fail(ed|ure)?|error(ed)?|broken|timeout|crashed)$/i;

/** What a case's `status` and `result` attributes say. A word that is not known is never a pass. */
export function outcomeOfStatus(words: string[]): Pick<TestCase, 'outcome' | 'unknownStatus'> {
  if (words.some((word) => FAILED.test(word))) return { outcome: 'failed' };
  if (words.some((word) => NEVER_RAN.test(word))) return { outcome: 'skipped' };
  const unknownStatus = words.find((word) => !PASSED.test(word));
  return unknownStatus === undefined ? { outcome: 'passed' } : { outcome: 'skipped', unknownStatus };
}

/** CTest tells its user that these tests failed, and writes them as skipped. */
export function isFailureToStart(message: string | undefined): boolean {
  return /^(Unable to find executable|Required Files Missing|Fixture dependency failed)$/.test(message ?? '');
}

const STAND_INS = [
  // GoogleTest, Surefire, and pytest when it is interrupted
  /^$/,
  // Gradle and Surefire
  /^(classMethod|initializationError|executionError)$/,
  // Jest
  /Test execution failure: could be caused by test hooks|Test suite failed to run/,
  // Mocha
  /"(before|after) (all|each)" hook/,
];

/** Whether a failed case is no test, but what a runner writes for a failure of the suite around it. */
export function standsForSuite({ classname, name }: TestCase, suite: string): boolean {
  return STAND_INS.some((pattern) => pattern.test(name)) || (name === classname && name === suite);
}

/**
 * The names by which a runner shows a case to its user, where `classname.name` is not that.
 * @param suites The names of the suites around it, from the outermost.
 * @param placeholder What the runner writes as the class of every case.
 */
export function otherNamesOf({ classname, name }: TestCase, suites: string[], placeholder?: string): string[] {
  // Jest puts a space before a test that is in no group.
  if (name !== '' && classname === name) return [name.trim()];
  if (classname !== '' && classname !== placeholder) return [];
  return [name, ...suites.map((_, index) => [...suites.slice(-1 - index), name].join('.'))];
}

/** A machine without a clock starts in 1970, 1980 or 2000. */
const LAST_YEAR_WITHOUT_CLOCK = 2000;

/** `2026-11-03T09:30:00`, by the runner's own clock. `null` if it cannot be read or cannot be right. */
export function timeOf(timestamp: string): string | null {
  const iso = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)|$)/.exec(timestamp);
  // Mocha writes `Sat, 19 Dec 2026 09:30:00 GMT`.
  const isMailDate = /^\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT$/.test(timestamp);
  const time = new Date(iso ? `${iso[1]}T${iso[2] ?? '00:00'}Z` : isMailDate ? timestamp : NaN);
  return time.getUTCFullYear() > LAST_YEAR_WITHOUT_CLOCK ? time.toISOString().slice(0, 19) : null;
}

/** Surefire writes all of Maven's properties, where `revision` may be a version such as `1.2-SNAPSHOT`. */
export function revisionIn(value: string): string | undefined {
  return value.trim() === '' || value.trim().endsWith('-SNAPSHOT') ? undefined : value.trim();
}
