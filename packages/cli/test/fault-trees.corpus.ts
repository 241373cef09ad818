import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { corpus } from '../../../test/corpus.js';
import { folderWith, weft } from './weft.js';

const folder = join(corpus, 'fault-trees');
const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));

test.each(manifest)('$file imports and has its probability', { timeout: 120_000 }, async ({ file, expected }) => {
  const root = folderWith();
  const { stdout } = await weft(root, 'import', join(folder, file), '--out', '.');
  expect(stdout).toContain(`Imported ${(expected.gates + expected.basicEvents).toLocaleString('en')} items`);
  if (expected.probability === null) {
    const { diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json')).stdout);
    expect(diagnostics.filter(({ code }) => code !== 'limit-exceeded')).toEqual([]);
    return;
  }
  const probability = Number((await weft(root, 'eval', `${expected.top}.probability`)).stdout);
  expect(probability.toPrecision(6)).toBe(expected.probability.toPrecision(6));
});
