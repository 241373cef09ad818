import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, weft } from './weft.js';

const folder = resolve(process.env.WEFT_CORPUS ?? '../shared/corpus', 'junit');
const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));

test.each(manifest)('weft results $file', async ({ file, expected }) => {
  const { status, stdout } = await weft(folderWith(), 'results', join(folder, file), '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({ ...expected, unmatched: expected.testcases });
  expect(status).toBe(0);
});
