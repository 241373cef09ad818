import type { Outcome, Problem, Span, TestCase } from '@weft-lang/model';
import { SaxesParser } from 'saxes';
import { isFailureToStart, otherNamesOf, outcomeOfStatus, timeOf } from './junit-dialects.js';
import { PROPERTIES, takeProperty } from './junit-properties.js';
import { closeSuite, failureOf, type Suite } from './junit-suites.js';
import { readTags } from './source-tags.js';

type Attributes = Record<string, string | undefined>;

const MAX_DEPTH = 100;
const MAX_MESSAGE = 500;

// `flakyFailure` and `flakyError` record the attempts before a pass, and so are not here.
const FAILURES = new Set(['failure', 'error', 'rerunFailure', 'rerunError']);
const ATTEMPTS = new Set(['flakyFailure', 'flakyError']);

// Runners copy terminal colours into their output, and put blank lines first. Neither hides a result.
const HARMLESS = /disallowed character\.|malformed character entity|declaration must be at the start/;

class Refusal extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

/** The cases of a JUnit XML file. A damaged file gives none, since what is missing may be a failure. */
export function readJUnit(text: string): { cases: TestCase[]; suiteFailures: TestCase[]; problems: Problem[] } {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const cases: TestCase[] = [];
  const suiteFailures: TestCase[] = [];
  const closed: Suite[] = [];
  /** Node's runner ends with its totals as comments, and gives every case the class `test`. */
  let placeholder: string | undefined;
  const elements: string[] = [];
  const suites: Suite[] = [];
  /** The names of the open `testsuite` elements. */
  let titles: string[] = [];
  let current: TestCase | undefined;
  let toDo: TestCase | undefined;
  /** Takes the text of the open element when that closes. */
  let pending: { depth: number; text: string; take(text: string): void } | undefined;

  const valueOrText = (value: string | undefined, take: (text: string) => void): void => {
    if (value) take(value);
    else pending = { depth: elements.length, text: '', take };
  };
  const collect = (chunk: string): void => void (pending && (pending.text += chunk));
  parser.on('text', collect);
  parser.on('cdata', collect);
  parser.on('error', (error) => {
    if (!HARMLESS.test(error.message)) throw malformed(error.message, parser.position >= text.length, text);
  });
  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    throw new Refusal('This file declares XML entities, which Weft does not expand', 'Remove its DOCTYPE.');
  });
  parser.on('comment', (comment) => {
    const [, total, count] = /^ (fail|cancelled|duration_ms) ([\d.]+) $/.exec(comment) ?? [];
    if (total === 'duration_ms') placeholder = 'test';
    else if (total && suites.length === 1) suites[0].claimed += Number(count);
  });
  parser.on('opentag', (tag) => {
    const element = tag.name.slice(tag.name.indexOf(':') + 1);
    const attributes: Attributes = tag.attributes;
    const parent = elements.at(-1);
    checkPlace(element, elements.push(element));
    const suite = suites.at(-1)!;
    const span = (): Span => ({ start: text.lastIndexOf('<', parser.position - 1), end: parser.position });
    if (isSuite(element)) suites.push(startSuite(attributes, span(), cases.length, suite, element));
    if (element === 'testsuite') titles = [...titles, attributes.name ?? ''];
    else if (element === 'testcase') {
      cases.push((current = startCase(attributes, span(), suite)));
      suite.own.push(current);
      if (titles.length > 0) current.suites = titles;
    } else if (element === 'property') {
      const [testCase, name = ''] = [current, attributes.name];
      valueOrText(attributes.value, (value) => {
        const owner = testCase ?? suites.at(-1);
        if (owner) takeProperty(owner, name, value);
        if (name.toLowerCase() !== 'verifies') testCase?.properties.push({ name, value });
      });
    } else if (isSuite(parent) && FAILURES.has(element) && !suite.failure) {
      suite.failure = failureOf(suite, span());
      valueOrText(attributes.message, noteOn(suite.failure));
    } else if (current && parent === 'testcase') {
      if (ATTEMPTS.has(element) || FAILURES.has(element)) suite.showsFailure = true;
      if (element === 'skipped' && attributes.type === 'todo') toDo = current;
      // Node's runner writes the failure of a test that is marked as still to do, and does not count it.
      const outcome =
        toDo === current && element !== 'skipped' ? undefined : outcomeAfter(current, element, attributes);
      if (!outcome) return;
      current.outcome = outcome;
      valueOrText(attributes.message, noteOn(current));
    }
    // GoogleTest writes the properties of a suite as attributes, and its older releases those of a case too.
    const opened = element === 'testcase' ? current : isSuite(element) ? suites.at(-1) : undefined;
    if (opened) for (const name of PROPERTIES) if (attributes[name]) takeProperty(opened, name, attributes[name]);
  });
  parser.on('closetag', () => {
    if (pending?.depth === elements.length) {
      pending.take(pending.text.trim());
      pending = undefined;
    }
    const element = elements.pop();
    if (element === 'testcase') {
      if (current?.outcome === 'failed') suites.at(-1)!.showsFailure = true;
      current = undefined;
    } else if (isSuite(element)) {
      const suite = suites.pop()!;
      if (element === 'testsuite') titles = titles.slice(0, -1);
      const failure = closeSuite(suite, cases.slice(suite.firstCase));
      if (failure) suiteFailures.push(failure);
      if (suites.length > 0 && (failure || suite.showsFailure)) suites.at(-1)!.showsFailure = true;
      closed.push(suite);
    }
  });

  try {
    parser.write(text).close();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const end = Math.min(parser.position || text.length, text.length);
    const { message, hint } = error;
    return {
      cases: [],
      suiteFailures: [],
      problems: [{ code: 'invalid-results', message, hint, start: Math.max(end - 1, 0), end }],
    };
  }
  // What has no timestamp of its own is as old as the rest of its file.
  const timeOfFile = closed.find(({ time }) => time !== undefined)?.time;
  for (const testCase of [...cases, ...suiteFailures]) {
    if (testCase.time === undefined) testCase.time = timeOfFile;
    testCase.verifies = [...new Map(testCase.verifies.map((name) => [name.join('`'), name])).values()];
  }
  for (const suite of closed)
    for (const testCase of suite.own) testCase.otherNames = otherNamesOf(testCase, suite.path, placeholder);
  return { cases, suiteFailures, problems: [] };
}

function isSuite(element: string | undefined): boolean {
  return element === 'testsuite' || element === 'testsuites';
}

function noteOn(testCase: TestCase): (message: string) => void {
  return (message) => {
    if (message) testCase.message = message.trim().slice(0, MAX_MESSAGE);
  };
}

/** The outcome that an element inside a case gives it. Nothing, if it has no say. */
function outcomeAfter({ outcome, message }: TestCase, element: string, attributes: Attributes): Outcome | undefined {
  if (FAILURES.has(element)) return outcome === 'failed' && message ? undefined : 'failed';
  if (element !== 'skipped' || outcome === 'failed') return undefined;
  return isFailureToStart(attributes.message) ? 'failed' : 'skipped';
}

function checkPlace(element: string, depth: number): void {
  if (depth === 1 && element !== 'testsuites' && element !== 'testsuite') {
    const message = `This is not a JUnit file: it starts with <${element}>, not <testsuites> or <testsuite>`;
    throw new Refusal(message, 'Have the test runner write JUnit XML, or narrow the glob to the JUnit files.');
  }
  if (depth > MAX_DEPTH) throw new Refusal(`Elements nest more than ${MAX_DEPTH} deep here`, 'Flatten the suites.');
}

function malformed(reason: string, atEnd: boolean, text: string): Refusal {
  const again = 'Run the tests again, and let the runner finish writing.';
  if (text.trim() === '') return new Refusal('This results file is empty', again);
  if (!/^\s*</.test(text))
    return new Refusal('This is not a JUnit file: it is not XML', 'Have the runner write JUnit XML.');
  if (atEnd && reason.includes('unclosed tag')) return new Refusal('This results file is cut short', again);
  return new Refusal(`This results file is not well-formed XML: ${reason.replace(/\.$/, '')}`, again);
}

function timeIn({ timestamp }: Attributes, outer: Suite | undefined): TestCase['time'] {
  return timestamp?.trim() ? timeOf(timestamp.trim()) : outer?.time;
}

function startSuite(
  attributes: Attributes,
  span: Span,
  firstCase: number,
  outer: Suite | undefined,
  element: string,
): Suite {
  const { name = '', failures, errors } = attributes;
  return {
    name,
    path: [...(outer?.path ?? []), name].filter((one) => one !== ''),
    time: timeIn(attributes, outer),
    verifies: element === 'testsuite' ? taggedIn(name) : [],
    firstCase,
    own: [],
    claimed: (Number(failures) || 0) + (Number(errors) || 0),
    showsFailure: false,
    ...span,
  };
}

function startCase(attributes: Attributes, span: Span, suite: Suite): TestCase {
  const { name = '', classname = attributes.class ?? '', status = '', result = '', file, line = '' } = attributes;
  // When pytest is interrupted, it leaves a case with nothing but a duration, and leaves out those that would follow.
  const isInterrupted = Object.keys(attributes).join() === 'time';
  return {
    classname,
    name,
    ...(file && { file }),
    ...(/^\d{1,9}$/.test(line) && { line: Number(line) }),
    ...(isInterrupted
      ? { outcome: 'failed', message: 'The run was interrupted' }
      : outcomeOfStatus([status.trim(), result.trim()])),
    // GoogleTest stamps a case that it did not run with 1970, so that of the suite comes first.
    time: suite.time === undefined ? timeIn(attributes, suite) : suite.time,
    verifies: taggedIn(classname).concat(taggedIn(name)),
    properties: [],
    ...span,
  };
}

function taggedIn(name = ''): string[][] {
  if (!name.includes('verifies')) return [];
  return readTags(name, ['verifies'])
    .declarations.flatMap(({ link }) => link.targets)
    .flatMap((target) => (Array.isArray(target) ? [target.map(({ text }) => text)] : []));
}
