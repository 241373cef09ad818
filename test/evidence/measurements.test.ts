import { expect, test } from 'vitest';
import { opened, PLACES, standing } from './judged.ts';

/** A JUnit file from the properties of each case. */
function measured(cases, day = '2026-11-05') {
  const elements = Object.entries(cases).map(([name, figures]) => {
    const properties = Object.entries(figures).map(([key, value]) => `<property name="${key}" value="${value}"/>`);
    return `<testcase classname="alarm" name="${name}"><properties>${properties.join('')}</properties></testcase>`;
  });
  return `<testsuite timestamp="${day}T10:00:00">${elements.join('')}</testsuite>`;
}

const withTest = (body, files) => opened({ 'a.tst': `test T { automated: "alarm.*"; ${body} }`, ...files });
const DELAY = 'measure delay: Time; require delay <= 5 s';

test.each([
  [DELAY, [{ delay: '1 s' }, { delay: '4.9 s' }], ['4.9 s']],
  [DELAY, [{ delay: '6 s' }, { delay: '9 s' }, { delay: '1 s' }], ['9 s']],
  ['measure lag: Time; require lag <= 0 s', [{ lag: '-3 s' }, { lag: '-1 s' }], ['-1 s']],
  [
    'measure u: Voltage; require u >= 3 V and u <= 4 V',
    [{ u: '3.1 V' }, { u: '3.5 V' }, { u: '3.8 V' }],
    ['3.1 V', '3.8 V'],
  ],
])('each comparison of `%s` shows its worst value, in any order of the cases', async (body, cases, worst) => {
  for (const order of [cases, cases.toReversed()]) {
    const project = await withTest(body, { 'a.xml': measured({ ...order }) });
    const [{ constraints }] = project.results(project.findItems('T')[0]);
    expect(constraints.flatMap(({ comparisons }) => comparisons.map(({ actualText }) => actualText))).toEqual(worst);
  }
});

test.each([
  [{ slow: {} }, 'open: missing-measurement'],
  [{ slow: { delay: '2 s' } }, 'passed'],
  [{ slow: { delay: '2 s' }, boots: {} }, 'passed'],
])('a case that broke a limit is run again as %j', async (again, expected) => {
  const first = measured({ fast: { delay: '1 s' }, slow: { delay: '9 s' } });
  const project = await withTest(DELAY, { 'a.xml': first, 'b.xml': measured(again, '2026-11-09') });
  expect(standing(project, 'T')).toBe(expected);
});

test.each([
  ['', 'T-1 skipped', 'open: missing-environment'],
  ['applicable for Bench', 'T-1 skipped', 'passed'],
  ['', '', 'passed'],
])('one test does not make up for another in the cold: `%s`, `%s`', async (own, inTheCold, expected) => {
  const project = await opened({
    ...PLACES,
    'a.req': 'requirement G { applicable for Cold }\nrequirement S { refines G; applicable for Bench, Cold }',
    'a.tst': `test T-1 { verifies S\n${own} }\ntest T-2 { verifies S }
      run A { environment: Bench; T-1 passed; T-2 passed }
      run B { environment: Cold; T-2 passed\n${inTheCold} }`,
  });
  expect(standing(project, 'S')).toBe(expected);
  expect(standing(project, 'G').startsWith('open')).toBe(expected !== 'passed');
});

test.each([
  ['measure revision: Text', 'passed'],
  ['', 'open: unknown-revision'],
])("a case's `revision` is that of git, unless its test measures it: `%s`", async (body, expected) => {
  expect(standing(await withTest(body, { 'a.xml': measured({ board: { revision: 'B' } }) }), 'T')).toBe(expected);
});

test('a good figure does not turn a skipped case into a pass', async () => {
  const skipped = '<testcase classname="alarm" name="slow"><skipped/></testcase></testsuite>';
  const project = await withTest(DELAY, {
    'a.xml': measured({ fast: { delay: '1 s' } }).replace('</testsuite>', skipped),
  });
  expect(project.results(project.findItems('T')[0])).toMatchObject([{ outcome: 'skipped', verdict: 'open' }]);
});

test('a limit on a measurement is no analysis', async () => {
  expect(standing(await opened({ 'a.tst': `test T { method: analysis; ${DELAY} }` }), 'T')).toMatch(/^open/);
});
