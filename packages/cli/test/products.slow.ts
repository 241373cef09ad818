import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIKE } from '../../../test/variants/projects.js';
import { commit, folderWith, put, weft } from './weft.js';

const FILES = { ...BIKE, 'weft.json': '{}' };
const HEAVY = { ...FILES, 'b.req': 'requirement L { refines G-1; method: analysis; require Computer.mass <= 25 g }' };
const json = async (root, ...args) => JSON.parse((await weft(root, ...args, '--format', 'json')).stdout);
const junit = (cases) =>
  `<testsuite>${Object.entries(cases)
    .map(([name, ok]) => `<testcase classname="u" name="${name}">${ok ? '' : '<failure/>'}</testcase>`)
    .join('')}</testsuite>`;

test('check names the products of a finding, and --product sees one alone', async () => {
  const root = folderWith(HEAVY);
  const { status, stdout } = await weft(root, 'check');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/constraint-violated.*\(in Pro\)[^]* in 2 products: 1 error/),
  ]);
  const errors = (await json(root, 'check')).diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject([{ code: 'constraint-violated', products: ['Pro'] }]);
  expect((await weft(root, 'check', '--product', 'Basic')).status).toBe(0);
  expect((await weft(root, 'check', '--product', 'Pro')).status).toBe(1);
  expect(await weft(root, 'check', '--product', 'Pto')).toMatchObject({
    status: 2,
    stderr: 'error: There is no product Pto. Did you mean Pro?\n',
  });
});

test.each([
  ['Computer.mass', 'Basic: 20 g\nPro: 29 g\n'],
  ['Board.mass', '20 g\n'],
  ['Receiver.mass', 'Basic: (absent)\nPro: 9 g\n'],
])('eval %s', async (text, stdout) => {
  expect(await weft(folderWith(FILES), 'eval', text)).toEqual({ status: 0, stdout, stderr: '' });
});

test('trace and query give the worst verdict, and the gate is that of each product', async () => {
  const root = folderWith(HEAVY);
  const { items, summary, refusals } = await json(root, 'trace');
  expect(items.find(({ id }) => id === 'L')).toMatchObject({
    verdict: 'failed',
    verdicts: { Basic: 'passed', Pro: 'failed' },
  });
  expect(items.find(({ id }) => id === 'SYS-9')).toMatchObject({ verdict: 'passed', products: ['Pro'] });
  expect(summary.requirements).toMatchObject({ total: 3, passed: 2, failed: 1 });
  expect(new Set(refusals.flatMap(({ products }) => products))).toEqual(new Set(['Pro']));
  expect((await weft(root, 'trace')).stdout).toMatch(/^failed +L +Basic \(passed\), Pro \(failed\)/m);
  expect((await weft(root, 'trace', 'L')).stdout).toMatch(/^In Basic:\n.*passed[^]*^In Pro:\n.*failed/m);
  const gate = async (...args) => (await weft(root, 'trace', '--require-passed', ...args)).status;
  expect([await gate(), await gate('--product', 'Basic'), await gate('--product', 'Pro')]).toEqual([1, 0, 1]);
  expect((await json(root, 'query', 'verdict == failed')).items).toMatchObject([
    { id: 'G-1', products: ['Pro'] },
    { id: 'L', products: ['Pro'] },
  ]);
});

test('export and generate ask for a product only where the result would differ', async () => {
  const root = folderWith(FILES);
  for (const args of [
    ['export', 'json'],
    ['export', 'reqif'],
    ['generate', 'c', '--out', 'gen'],
  ])
    expect(await weft(root, ...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('--product Basic or --product Pro'),
    });
  expect(existsSync(join(root, 'gen'))).toBe(false);
  const same = await weft(root, 'export', 'json', '--where', 'id == "Board"');
  expect([same.status, JSON.parse(same.stdout).items.length]).toEqual([0, 1]);
});

test.each(['when Gsp', 'when: Gps', 'wehn Gps and Compass'])(
  'nothing is written for a product with `%s`',
  async (line) => {
    const root = folderWith({ ...FILES, 'b.req': `goal Secret { ${line} }` });
    for (const args of [
      ['export', 'json'],
      ['report', '--out', 'site'],
    ])
      expect(await weft(root, ...args, '--product', 'Basic')).toMatchObject({ status: 2, stdout: '' });
  },
);

describe('JUnit results', () => {
  const files = (results) => ({
    ...FILES,
    'weft.json': JSON.stringify({ results, sources: ['src'] }),
    'b.tst':
      'test Fix { when Gps; automated: "u.fix" }\ntest Boot { automated: "u.boot" }\ntest Weigh { verifies SYS-1; automated: "u.weigh" }',
    'src/gps.c': '// [satisfies SYS-9]\nvoid fix(void) {}\n',
    'all.xml': junit({ fix: false, boot: true, weigh: true }),
    'pro.xml': junit({ weigh: true }),
  });
  const verdictsOf = async (root, ...args) =>
    Object.fromEntries(
      (await json(root, 'trace', ...args)).items.map(({ id, verdict, verdicts }) => [id, verdicts ?? verdict]),
    );

  test('count for the product that they name, or for all where nothing depends on an option', async () => {
    const root = folderWith(files(['all.xml', { files: 'pro.xml', product: 'Pro' }]));
    expect(await verdictsOf(root)).toMatchObject({
      Fix: { Pro: 'failed' },
      Boot: { Basic: 'passed', Pro: 'passed' },
      Weigh: { Basic: 'open', Pro: 'passed' },
    });
    const basic = await json(root, 'check', '--product', 'Basic');
    expect(basic.diagnostics.filter(({ file }) => !/\.(req|arch|tst)$/.test(file))).toEqual([]);
    expect(await verdictsOf(root, '--product', 'Basic', '--results', 'pro.xml')).toMatchObject({ Weigh: 'passed' });
  });

  test('that name no product count if they fail, and show if they do not', async () => {
    const root = folderWith(files(['all.xml', { files: 'pro.xml', product: 'Pro' }]));
    const weigh = async () => (await weft(root, 'trace', 'Weigh', '--product', 'Pro')).stdout;
    expect(await weigh()).toMatch(/Weigh: passed[^]*does not count: case "u.weigh", passed, names no product +all.xml/);
    expect((await json(root, 'trace', 'Weigh', '--product', 'Pro')).items[0].uncounted).toMatchObject([
      { cases: ['u.weigh'] },
    ]);
    put(root, { 'all.xml': junit({ weigh: false }) });
    expect(await weigh()).toMatch(/Weigh: failed[^]*Give the "results" entry of all.xml in weft.json a "product"/);
    expect((await json(root, 'check')).diagnostics.map(({ code }) => code)).not.toContain('unaccounted-failure');
  });

  test('that name no product do not stand in for a pattern', async () => {
    const root = folderWith({
      ...files(['all.xml', { files: 'pro.xml', product: 'Pro' }]),
      'b.tst': 'test Weigh { verifies SYS-1; automated: ["u.weigh", "u.boot"] }',
    });
    const [{ why }] = (await json(root, 'trace', 'Weigh', '--product', 'Pro')).items;
    expect(why).toMatchObject([{ code: 'result-without-product' }]);
  });

  test('that are missing for one product do not stop another', async () => {
    const root = folderWith(files([{ files: 'gone.xml', product: 'Pro' }]));
    const codes = async (product) =>
      (await json(root, 'check', '--product', product)).diagnostics.map(({ code }) => code);
    expect(await codes('Basic')).not.toContain('unmatched-results');
    expect(await codes('Pro')).toContain('unmatched-results');
  });

  test('of an unknown product are an error', async () => {
    const root = folderWith(files([{ files: 'all.xml', product: 'Pto' }]));
    for (const args of [[], ['--product', 'Basic']])
      expect(
        (await json(root, 'check', ...args)).diagnostics.filter(({ severity }) => severity === 'error'),
      ).toMatchObject([{ code: 'invalid-results', message: expect.stringContaining('`Pto`') }]);
  });
});

describe('reviews', () => {
  const limits = (basic, pro) => ({
    'b.req': `requirement L { text: "It lasts {{ if Gps then ${pro} h else ${basic} h }}." }`,
    'b.tst': 'test U { verifies L }',
  });
  const suspectIn = async (root) =>
    (await json(root, 'check')).diagnostics
      .filter(({ code }) => code === 'suspect-link')
      .flatMap(({ products }) => products);

  test('hold product by product, and one product keeps those of the others', async () => {
    const root = folderWith({ ...FILES, ...limits(40, 20) });
    await weft(root, 'review', '--all');
    const lock = readFileSync(join(root, 'weft.lock'), 'utf8');
    expect(await suspectIn(root)).toEqual([]);
    await weft(root, 'review', '--all', '--product', 'Basic');
    expect(readFileSync(join(root, 'weft.lock'), 'utf8')).toBe(lock);
    put(root, limits(40, 25));
    expect(await suspectIn(root)).toEqual(['Pro']);
    put(root, limits(45, 25));
    await weft(root, 'review', 'L', '--product', 'Basic');
    expect(await suspectIn(root)).toEqual(['Pro']);
    await weft(root, 'review', 'L');
    expect(await suspectIn(root)).toEqual([]);
  });

  test('follow a rename in every product', async () => {
    const root = folderWith({ ...FILES, ...limits(40, 20) });
    await weft(root, 'review', '--all');
    const lines = () => readFileSync(join(root, 'weft.lock'), 'utf8').split('\n').length;
    const before = lines();
    for (const [from, to] of [
      ['L', 'M'],
      ['SYS-9', 'SYS-10'],
    ])
      expect(await weft(root, 'rename', from, to)).toMatchObject({ status: 0 });
    expect([await suspectIn(root), lines()]).toEqual([[], before]);
    expect((await weft(root, 'review')).stdout).not.toMatch(/[1-9]\d* never reviewed/);
  });
});

test('diff shows what a change does to each product, and changes to conditions', async () => {
  const root = folderWith(HEAVY);
  commit(root);
  put(root, {
    'a.arch': BIKE['a.arch'].replace('9 g', '4 g'),
    'a.req': `${BIKE['a.req']}goal Later { when Compass }`,
    'a.tst': BIKE['a.tst'].replace('when Gps', 'when Cell == large'),
  });
  const { changes, values, verdicts } = await json(root, 'diff', 'HEAD');
  expect(
    changes.map(({ status, id, fields, products }) => [status, id, fields.map(({ name }) => name), products]),
  ).toEqual([
    ['added', 'Later', [], undefined],
    ['changed', 'T-9', ['when'], undefined],
    ['changed', 'Receiver', ['property mass'], ['Pro']],
  ]);
  expect(values).toContainEqual({ name: 'Computer.mass', before: '29 g', after: '24 g', products: ['Pro'] });
  expect(verdicts).toContainEqual({ id: 'L', before: 'failed', after: 'passed', products: ['Pro'] });
  expect((await weft(root, 'diff', 'HEAD')).stdout).toMatch(/Computer.mass \(in Pro\) +29 g +→ +24 g/);
  expect((await weft(root, 'diff', 'HEAD', '--product', 'Basic')).stdout).toMatch(/^No changes/);
});

test('a change to a dead branch is no change for that product', async () => {
  const files = (pro) => ({
    'b.defs': `const Most = if Gps then ${pro} g else 40 g\nfn most(m: Mass) = if Gps then m + ${pro} g else m`,
    'b.arch': `component Lid { property mass = if Gps then ${pro} g else 2 g }`,
    'b.req': `requirement L { require Computer.mass <= (if Gps then ${pro} g else 40 g); require Gps implies Lid.mass <= ${pro} g }`,
    'b.tst': 'test U { verifies L }',
  });
  const root = folderWith({ ...FILES, ...files(50) });
  await weft(root, 'review', '--all');
  commit(root);
  put(root, files(7654));
  const changesOf = async (product) => {
    await weft(root, 'report', '--product', product, '--baseline', 'HEAD', '--out', product);
    return readFileSync(join(root, product, 'changes.html'), 'utf8');
  };
  expect(await changesOf('Basic')).not.toMatch(/7654|\b(Most|most|Lid|L)\b/);
  expect(await changesOf('Pro')).toMatch(/7654/);
  expect((await weft(root, 'diff', 'HEAD', '--product', 'Basic')).stdout).toMatch(/^No changes/);
  const suspect = (await json(root, 'check')).diagnostics.filter(({ code }) => code === 'suspect-link');
  expect(suspect).toMatchObject([{ products: ['Pro'] }]);
});

test('impact follows an option to what has it in its `when`', async () => {
  const { affected } = await json(folderWith(FILES), 'impact', 'Gps');
  expect(affected.map(({ id }) => id)).toEqual(expect.arrayContaining(['SYS-9', 'T-9', 'Receiver', 'SYS-1']));
});

test.each([
  ['an option', 'Gps', 'Nav', /\bGps\b/],
  ['a product', 'Pro', 'Max', /\bPro\b/],
  ['a value of an option', 'large', 'big', /\blarge\b/],
  ['an item that no product has', 'Later', 'Soon', /\bLater\b/],
  ['a name with a declaration for each product', 'Twice', 'Both', /\bTwice\b/],
  ['a property that is read through such a name', 'Big.volts', 'voltage', /\bvolts\b/],
])('renaming %s reaches every product', async (_, from, to, old) => {
  const files = {
    ...FILES,
    'weft.json': '{ "results": [{ "files": "pro.xml", "product": "Pro" }] }',
    'pro.xml': junit({ boot: true }),
    'b.arch': `component Small { property volts = 3 V }
      component Big { property volts = 4 V }
      component Lamp { part cell: Small when not Gps; part cell: Big when Gps; property supply = cell.volts at Pro }`,
    'b.req':
      'goal Later { when Compass }\ngoal Twice { when Gps }\ngoal Twice { when not Gps }\nnote N { see Twice; see Later when Compass }',
    'b.tst': 'test Boot { automated: "u.boot" }\nrun S { product: Pro; Boot passed }',
  };
  const root = folderWith(files);
  expect(await weft(root, 'rename', from, to)).toMatchObject({ status: 0 });
  expect(Object.keys(files).filter((path) => old.test(readFileSync(join(root, path), 'utf8')))).toEqual([]);
  expect((await json(root, 'check')).summary.errors).toBe(0);
});
