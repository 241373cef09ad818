import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { folderWith, weft } from './weft.js';

const path = resolve(process.env.WEFT_CORPUS ?? '../shared/corpus', 'sarif-schema/sarif-schema-2.1.0.json');
const ajv = new Ajv({ strict: false, unicodeRegExp: false });
const validate = addFormats(ajv).compile(JSON.parse(readFileSync(path, 'utf8')));

test.each([
  [[], { 'a.req': 'note A' }],
  [
    ['duplicate-name', 'mine', 'open-marker', 'syntax', 'unmatched-results'],
    {
      'ä #1/a:b.req': 'note A\nnote A // TODO\ngoal G\nnote {',
      'r.defs': 'rule mine on goal { require owner != none }',
      'weft.json': '{ "results": "*.xml" }',
    },
  ],
])('a log with %j is valid SARIF 2.1.0', async (codes, files) => {
  const log = JSON.parse((await weft(folderWith(files), 'check', '--format', 'sarif')).stdout);
  validate(log);
  expect(validate.errors).toBeNull();
  expect([...new Set(log.runs[0].results.map(({ ruleId }) => ruleId))].sort()).toEqual(codes);
});
