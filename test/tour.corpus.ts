import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, put, weft } from '../packages/cli/test/weft.js';
import { corpus } from './corpus.js';

// The right answers are those of the tour's README.

function tour(...edits) {
  const root = folderWith();
  cpSync(join(corpus, '../tour'), root, { recursive: true, filter: (path) => !path.includes('.weft-cache') });
  for (const edit of edits) change(root, edit);
  return root;
}

function change(root, [file, from, to]) {
  const text = readFileSync(join(root, file), 'utf8');
  expect(text.replace(from, to)).not.toBe(text);
  put(root, { [file]: text.replace(from, to) });
}

async function outcome(root, ...flags) {
  const { diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json', ...flags)).stdout);
  const { items } = JSON.parse((await weft(root, 'export', 'json', ...flags)).stdout);
  const having = (wanted) =>
    items
      .flatMap(({ id, verdict }) => (verdict === wanted ? id : []))
      .sort()
      .join(' ');
  const remarks = diagnostics.map(({ code, file, message }) => `${code} ${file} ${message}`);
  return { remarks, passed: having('passed'), open: having('open'), failed: having('failed') };
}

const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test.each([
  ['Computer.mass', '78.2 g'],
  ['Computer.draw', '20 mA'],
  ['runtime(Battery.capacity, Computer.draw)', '45 h'],
  ['Charging.high - Charging.low', '45 K'],
  ['HAZ-1.probability', '0.0028'],
])('%s is %s', async (expression, value) => {
  expect(await weft(tour(), 'eval', expression)).toEqual({ status: 0, stdout: `${value}\n`, stderr: '' });
});

test('it checks clean, and its results close what is open', async () => {
  const root = tour();
  expect(await outcome(root)).toEqual({
    remarks: [],
    passed: 'G-1 HAZ-1 SAF-1 SYS-1 SYS-2 T-1 T-3',
    open: 'G-2 SW-1 SYS-3 T-2',
    failed: '',
  });
  expect(await outcome(root, '--results', 'results/firmware.xml')).toMatchObject({ remarks: [], open: '', failed: '' });
});

test('a higher draw breaks the battery life', async () => {
  expect(await outcome(tour(['computer.arch', '19.5 mA', '24.5 mA']))).toMatchObject({
    remarks: like(/^constraint-violated system.req .*40 h.*36 h/),
    failed: 'G-1 SYS-1',
  });
});

test('a wrong unit is one error, at the argument', async () => {
  expect((await outcome(tour(['computer.arch', '900 mAh', '900 mA']))).remarks).toEqual(
    like(/^type-mismatch system.req .*`Battery.capacity`/),
  );
});

test('without its test, SAF-1 is untested and the hazard is open', async () => {
  const root = tour(['acceptance.tst', /test T-3[^}]*}/, ''], ['acceptance.tst', 'T-3 passed', '']);
  expect(await outcome(root)).toMatchObject({
    remarks: like(/^untested .*SAF-1/),
    open: expect.stringContaining('HAZ-1'),
  });
});

test('without its mitigation, the hazard is unacceptable', async () => {
  expect((await outcome(tour(['system.req', 'mitigates HAZ-1', '']))).remarks).toEqual(
    like(/^unacceptable-risk .*HAZ-1/, /^unmitigated-hazard .*HAZ-1/, /^unjustified .*SAF-1/),
  );
});

test('a short measurement fails up to the goal', async () => {
  expect(await outcome(tour(['acceptance.tst', '43.5 h', '39 h']))).toMatchObject({
    remarks: like(/^test-failed/),
    failed: 'G-1 SYS-1 T-1',
  });
});

test('a changed figure in a text makes the links to it suspect', async () => {
  const root = tour();
  expect((await weft(root, 'review', '--all')).status).toBe(0);
  change(root, ['project.defs', '40 h', '42 h']);
  expect(await outcome(root)).toMatchObject({
    remarks: like(
      /^suspect-link acceptance.tst T-1 and SYS-1 .* `verifies`/,
      /^suspect-link acceptance.tst T-1 .* `applicable for`/,
      /^suspect-link computer.arch SYS-1 .* `satisfies`/,
      /^suspect-link system.req SYS-1 .* `refines`/,
      /^suspect-link system.req SYS-1 .* `applicable for`/,
      /^suspect-link system.req SYS-1 .* `includes`/,
    ),
    open: expect.stringContaining('SYS-1'),
  });
});
