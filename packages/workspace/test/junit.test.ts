import { expect, test } from 'vitest';
import { readJUnit } from '../src/evidence/junit.js';

const suite = (body) => `<?xml version="1.0"?>\n<testsuite name="s">${body}</testsuite>`;
const only = (body) => readJUnit(suite(body)).cases[0];

test.each([
  ['<testcase name="a"/>', 'passed', undefined],
  ['<testcase name="a"><flakyFailure message="once"/></testcase>', 'passed', undefined],
  ['<testcase name="a"><system-out>\x1B[31m &#27; <error/></system-out></testcase>', 'passed', undefined],
  ['<testcase name="a" status="notrun"/>', 'skipped', undefined],
  ['<testcase name="a" status="run" result="skipped"/>', 'skipped', undefined],
  ['<testcase name="a"><skipped message="later"/></testcase>', 'skipped', 'later'],
  ['<testcase name="a" status="fail"><failure message="why"/></testcase>', 'failed', 'why'],
  ['<testcase name="a"><skipped message="later"/><error message="why"/></testcase>', 'failed', 'why'],
  ['<testcase name="a"><skipped type="xfail"/><failure/></testcase>', 'failed', undefined],
  ['<testcase name="a"><system-out type="todo"/><failure/></testcase>', 'failed', undefined],
  ['<testcase name="a" status="fail"/>', 'failed', undefined],
  ['<testcase name="a"><failure><![CDATA[ 1 < 2 ]]></failure><skipped/></testcase>', 'failed', '1 < 2'],
  ['<testcase name="a"><error message="first"/><rerunError message="second"/></testcase>', 'failed', 'first'],
])('%s is %s', (body, outcome, message) => {
  expect([only(body).outcome, only(body).message]).toEqual([outcome, message]);
});

test('the span is that of the opening tag', () => {
  const text = suite('\r\n😀<testcase name="a > b"\r\n classname="c"></testcase>');
  const [{ start, end }] = readJUnit(text).cases;
  expect(text.slice(start, end)).toBe('<testcase name="a > b"\r\n classname="c">');
});

test('takes targets from the name and from properties, and keeps the other properties', () => {
  const properties = `<property name="verifies" value="['SW-2', 'SW-1'] 3.1.4; a.\`b c\`"/><property name="lasted">43.5 h</property>`;
  expect(
    only(`<testcase name="x [verifies p.SW-0, SW-1]"><properties>${properties}</properties></testcase>`),
  ).toMatchObject({
    verifies: [['p', 'SW-0'], ['SW-1'], ['SW-2'], ['3.1.4'], ['a', 'b c']],
    properties: [{ name: 'lasted', value: '43.5 h' }],
  });
});

test('a suite passes its targets down, but no measurements', () => {
  const properties =
    '<properties><property name="verifies" value="B"/><property name="lasted" value="1 h"/></properties>';
  const { cases } = readJUnit(
    suite(`<testsuite name="[verifies A]"><testcase name="in"/>${properties}</testsuite><testcase name="out"/>`),
  );
  expect(cases).toMatchObject([
    { name: 'in', verifies: [['A'], ['B']], properties: [] },
    { name: 'out', verifies: [], properties: [] },
  ]);
});

test('blank lines may come before the declaration', () => {
  expect(readJUnit(`\n  ${suite('<testcase name="a"/>')}`).cases).toHaveLength(1);
});

test.each([
  ['', /empty/],
  ['{ "tests": [] }', /not XML/],
  ['<coverage/>', /starts with <coverage>/],
  ['<testsuite><testcase name="a"/><testca', /cut short/],
  ['<testsuite><testcase name="a"></testsuite>', /not well-formed/],
  ['<!DOCTYPE x [<!ENTITY a "b">]><testsuite><testcase name="&a;"/></testsuite>', /declares XML entities/],
  ['<testsuite>'.repeat(5000), /nest more than 100/],
])('refuses file %#, and takes no case from it', (text, message) => {
  expect(readJUnit(text)).toMatchObject({
    cases: [],
    problems: [{ code: 'invalid-results', message: expect.stringMatching(message) }],
  });
});

test('a test that is still to do has not passed', () => {
  expect(only('<testcase name="a"><skipped type="todo"/></testcase>').outcome).toBe('skipped');
});

test('a DOCTYPE without entities is harmless', () => {
  expect(readJUnit('<!DOCTYPE testsuite><testsuite><testcase name="a"/></testsuite>').cases).toHaveLength(1);
});

test('each case has the names of the suites that are open, and the tags of none but those', () => {
  const { cases } = readJUnit(`<testsuites name="[verifies X]">
    <testsuite name="a"><testsuites/><testcase name="one"/><system-out verifies="Y"/></testsuite>
    <testsuite name="b"><testcase name="two [verifies external &quot;Z&quot;]"/></testsuite></testsuites>`);
  expect(cases).toMatchObject([
    { suites: ['a'], verifies: [] },
    { suites: ['b'], verifies: [] },
  ]);
});

test('a property that is given as text counts once', () => {
  const { properties } = only(`<testcase name="a"><properties>
    <property name="low">1</property><property name="high" value="2"/></properties></testcase>`);
  expect(properties.map(({ name, value }) => name + value)).toEqual(['low1', 'high2']);
});

test.each([
  ['revision="v1"', { revision: 'v1' }],
  ['revision="1.2-SNAPSHOT"', {}],
  ['environment="Cold" product="Pro"', { claims: { environment: 'Cold', product: 'Pro' } }],
])('what a suite with %s says of its cases', (attributes, expected) => {
  const body = '<testcase name="a"><properties><property name="other" value="1"/></properties></testcase>';
  const [{ revision, claims }] = readJUnit(`<testsuite ${attributes}>${body}</testsuite>`).cases;
  expect({ revision, claims }).toEqual(expected);
});

test('a failure to set up a class without cases counts for the whole suite', () => {
  const body = '<testcase classname="A" name="b"/><testcase classname="Rig" name="classMethod"><error/></testcase>';
  expect(only(body).suiteFailures).toMatchObject([{ classname: 'Rig' }]);
});
