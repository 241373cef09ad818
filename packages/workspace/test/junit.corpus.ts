import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readJUnit } from '../src/evidence/junit.js';
import { readText } from '../src/index.js';

const folder = resolve(process.env.WEFT_CORPUS ?? '../shared/corpus', 'junit');

test.each(JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')))('$file', ({ file, expected }) => {
  const { cases, problems } = readJUnit(readText(join(folder, file)).text);
  const count = (wanted) => cases.filter(({ outcome }) => outcome === wanted).length;
  expect(problems).toEqual([]);
  expect({
    testcases: cases.length,
    passed: count('passed'),
    failed: count('failed'),
    skipped: count('skipped'),
  }).toEqual(expected);
});
