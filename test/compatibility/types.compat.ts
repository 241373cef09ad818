import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { brokenTypes } from './broken-types.mjs';
import { recordingOf, today, versions } from './releases.mjs';

test.each(versions)('a program that was written against the types of %s still compiles', (version) => {
  const textOf = (...path) => readFileSync(join(recordingOf(version), ...path), 'utf8');
  const reports = readdirSync(join(recordingOf(version), 'api')).map((file) => {
    const text = textOf('api', file);
    const [, folder] = /@weft-lang\/([\w-]+)/.exec(text);
    return { name: basename(file, '.txt'), text, folder: join(today, 'packages', folder) };
  });
  expect(brokenTypes(reports, textOf('made-by-weft.txt').split(/\s+/))).toEqual([]);
});
