import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { offerOf } from './offer.mjs';
import { node } from './programs.mjs';
import { recordingOf, today, versions } from './releases.mjs';

const { Ajv } = createRequire(join(today, 'packages/workspace/package.json'))('ajv');

const textOf = (path) => readFileSync(path, 'utf8');

test.each(versions)('the commands, flags, codes, settings and exports of %s are still there', async (version) => {
  const released = textOf(join(recordingOf(version), 'offer.txt'));
  const now = new Set(await offerOf(today));
  expect(released.split('\n').filter((line) => line && !now.has(line))).toEqual([]);
});

test.each(versions)("each weft.json of %s fits today's schema", (version) => {
  const schema = JSON.parse(textOf(join(today, 'packages/workspace/weft.schema.json')));
  const validate = new Ajv({ strict: false }).compile(schema);
  const paths = globSync('projects/**/weft.json', { cwd: recordingOf(version), absolute: true });
  expect(paths).not.toEqual([]);
  expect(paths.filter((path) => !validate(ts.parseConfigFileTextToJson(path, textOf(path)).config))).toEqual([]);
});

test('the server takes the flag that VS Code adds, which the help does not list', () => {
  expect(node(today, ['packages/cli/dist/weft.js', 'lsp', '--stdio', `--clientProcessId=${process.pid}`]).stderr).toBe(
    '',
  );
});
