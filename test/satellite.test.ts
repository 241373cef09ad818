import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, weft } from '../packages/cli/test/weft.js';

const example = join(import.meta.dirname, '../examples/satellite');

test('the satellite checks with no finding of any severity, and is formatted', async () => {
  const { status, stdout } = await weft(example, 'check', '--strict', '--no-cache', '--format', 'json');
  expect(JSON.parse(stdout).diagnostics).toEqual([]);
  expect(status).toBe(0);
  expect((await weft(example, 'fmt', '--check')).status).toBe(0);
});

test.each([
  ['Eps.expected', '283.22 g'],
  ['Satellite.mass', '2470 g .. 2610 g'],
  ['Satellite.expected', '2768.4 g .. 2932.4 g'],
  ['Eps.energy', '38 Wh'],
  ['map(items(failureMode), f => f.rpn)', '[54, 96, 84, 70]'],
  ['sum(Eps.affectedBy.rate)', '100 FIT'],
  ['SinglePointMetric == 1 - 8.4 / 320', 'true'],
  ['LatentMetric == 1 - 27.8 / 311.6', 'true'],
  ['SYS-4.verdict', 'passed'],
  ['LossOfMission.probability', '0.00745648'],
  ['NoLink.probability', '0.00257464'],
  ['LossOfMission.verdict', 'passed'],
  ['SlantRange', '1694.57 km'],
  ['Received', '-115.339 dBm .. -107.339 dBm'],
  ['LinkMargin', '4.29544 dB .. 15.8173 dB'],
  ['LinkMargin.nominal', '9.70873 dB'],
  ['RF-1.verdict', 'passed'],
])('%s is %s', async (expression, value) => {
  expect((await weft(example, 'eval', expression)).stdout.trim()).toBe(value);
});

test.each([
  ['failed', 'rate: 50 FIT'],
  ['open', ''],
])('a failure mode that is added later counts, and leaves the requirement %s', async (verdict, rate) => {
  const copy = folderWith({});
  cpSync(example, copy, { recursive: true });
  writeFileSync(join(copy, 'new.risk'), `failureMode FM-9 { s: 2; o: 2; d: 2; ${rate} }`);
  expect((await weft(copy, 'eval', 'SYS-4.verdict')).stdout.trim()).toBe(verdict);
});
