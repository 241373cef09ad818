import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, weft } from '../packages/cli/test/weft.js';

const example = join(import.meta.dirname, '../examples/bike-computer');

test('the example checks with no finding of any severity', async () => {
  const { status, stdout } = await weft(example, 'check', '--strict', '--no-cache', '--format', 'json');
  expect(JSON.parse(stdout).diagnostics).toEqual([]);
  expect(status).toBe(0);
});

test('all has passed but what is meant to be open', async () => {
  const { stdout } = await weft(example, 'query', 'verdict != none and verdict != passed', '--format', 'json');
  expect(JSON.parse(stdout).items.map(({ id, verdict }) => `${id} ${verdict}`)).toEqual(
    ['firmware.SW-6', 'G-2', 'G-3', 'SYS-6', 'SYS-8', 'T-4', 'T-5'].map((id) => `${id} open`),
  );
});

test('the example is formatted', async () => {
  expect((await weft(example, 'fmt', '--check')).status).toBe(0);
});

test('the guide to products shows the example as it is, and what the commands print', async () => {
  const guide = readFileSync(join(example, '../../docs/products.md'), 'utf8');
  const copy = folderWith();
  cpSync(example, copy, { recursive: true });
  expect(guide).toContain((await weft(copy, 'eval', 'BikeComputer.mass')).stdout);
  const path = join(copy, 'architecture/electronics.arch');
  writeFileSync(path, readFileSync(path, 'utf8').replace('then 7 mA', 'then 8 mA'));
  const [first] = (await weft(copy, 'check')).stdout.split('\n');
  expect(guide).toContain(`$ weft check\n${first}\n`);
});
