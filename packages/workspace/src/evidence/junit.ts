import type { Outcome, Problem, TestCase } from '@weft-lang/model';
import { SaxesParser } from 'saxes';
import { readQualifiedName, readTags } from './source-tags.js';

type Attributes = Record<string, string | undefined>;

interface Suite {
  verifies: string[][];
  firstCase: number;
}

const MAX_DEPTH = 100;
const MAX_MESSAGE = 500;

// `flakyFailure` and `flakyError` record the attempts before a pass, and so are not here.
const FAILURES = new Set(['failure', 'error', 'rerunFailure', 'rerunError']);
const NEVER_RAN = /^(not[-_ ]?(run|executed)|suppressed|skip(ped)?|disabled|ignored|pending|todo|untested|undefined)$/i;
const FAILED = /^(fail(ed|ure)?|error(ed)?|broken|timeout|crashed)$/i;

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
export function readJUnit(text: string): { cases: TestCase[]; problems: Problem[] } {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const cases: TestCase[] = [];
  const elements: string[] = [];
  const suites: Suite[] = [];
  let current: TestCase | undefined;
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
  parser.on('opentag', (tag) => {
    const element = tag.name.slice(tag.name.indexOf(':') + 1);
    const attributes: Attributes = tag.attributes;
    const parent = elements.at(-1);
    checkPlace(element, elements.push(element));
    if (element === 'testsuite') suites.push({ verifies: taggedIn(attributes.name), firstCase: cases.length });
    else if (element === 'testcase') {
      const end = parser.position;
      cases.push((current = startCase(attributes, text.lastIndexOf('<', end - 1), end)));
    } else if (element === 'property') {
      const [testCase, name = ''] = [current, attributes.name];
      valueOrText(attributes.value, (value) => {
        const owner = testCase ?? suites.at(-1);
        if (name.toLowerCase() === 'verifies') for (const target of listedIn(value)) owner?.verifies.push(target);
        else testCase?.properties.push({ name, value });
      });
    } else if (current && parent === 'testcase' && (FAILURES.has(element) || element === 'skipped')) {
      const [testCase, outcome]: [TestCase, Outcome] = [current, element === 'skipped' ? 'skipped' : 'failed'];
      if (testCase.outcome === 'failed' && (outcome === 'skipped' || testCase.message)) return;
      testCase.outcome = outcome;
      valueOrText(
        attributes.message,
        (message) => message && (testCase.message = message.trim().slice(0, MAX_MESSAGE)),
      );
    }
  });
  parser.on('closetag', () => {
    if (pending?.depth === elements.length) {
      pending.take(pending.text.trim());
      pending = undefined;
    }
    const element = elements.pop();
    if (element === 'testcase') current = undefined;
    if (element === 'testsuite') passDown(suites.pop()!, cases);
  });

  try {
    parser.write(text).close();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const end = Math.min(parser.position || text.length, text.length);
    const { message, hint } = error;
    return { cases: [], problems: [{ code: 'invalid-results', message, hint, start: Math.max(end - 1, 0), end }] };
  }
  for (const testCase of cases) {
    testCase.verifies = [...new Map(testCase.verifies.map((name) => [name.join('`'), name])).values()];
  }
  return { cases, problems: [] };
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

function startCase(attributes: Attributes, start: number, end: number): TestCase {
  const { name = '', classname = attributes.class ?? '', status = '', result = '' } = attributes;
  const says = (pattern: RegExp): boolean => pattern.test(status) || pattern.test(result);
  return {
    classname,
    name,
    outcome: says(FAILED) ? 'failed' : says(NEVER_RAN) ? 'skipped' : 'passed',
    // Older releases of GoogleTest write a property as an attribute.
    verifies: taggedIn(classname).concat(taggedIn(name), listedIn(attributes.verifies ?? '')),
    properties: [],
    start,
    end,
  };
}

/** Runners differ in whether a group's title is part of a case's name or the name of its suite. */
function passDown({ verifies, firstCase }: Suite, cases: TestCase[]): void {
  if (verifies.length === 0) return;
  for (const testCase of cases.slice(firstCase)) testCase.verifies = testCase.verifies.concat(verifies);
}

function taggedIn(name = ''): string[][] {
  if (!name.includes('verifies')) return [];
  return readTags(name, ['verifies'])
    .declarations.flatMap(({ link }) => link.targets)
    .flatMap((target) => (Array.isArray(target) ? [target.map(({ text }) => text)] : []));
}

/** Also reads a list as Python prints it. An ID such as `3.1.4` needs no backticks here. */
function listedIn(value: string): string[][] {
  return (value.match(/(?:`[^`]+`|[^\s,;'"[\]])+/g) ?? []).map((written) => {
    const name = readQualifiedName(written, 0);
    return name?.at(-1)?.end === written.length ? name.map(({ text }) => text) : [written.normalize()];
  });
}
