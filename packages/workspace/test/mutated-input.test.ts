import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFiles } from '../src/discovery/find-files.js';
import { readJUnit } from '../src/evidence/junit.js';
import { readTags } from '../src/evidence/source-tags.js';
import { parseLock } from '../src/index.js';
import { parseSettings } from '../src/settings/settings.js';
import { nodeHost } from '../src/node/node-host.js';
import { DiskSource } from '../src/sources/disk-source.js';
import { folderWith } from './folder.js';

const RUNS = { seed: 1, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 1000) };
const PIECES = [
  ...'<>&"\'`[]{}(),:./\\*?!@+|=#- \n\r\0ä\uD800',
  '**',
  '../',
  '<testcase>',
  '</testsuite>',
  '<![CDATA[',
  '__proto__',
  'null',
];

/** The sample with a few stretches replaced by pieces of syntax, or by other stretches of it. */
function mutationsOf(sample) {
  const place = fc.nat(sample.length);
  const insertion = fc.oneof(
    fc.constantFrom('', ...PIECES),
    place.map((at) => sample.slice(at, at + 20)),
  );
  return fc
    .array(fc.tuple(place, fc.nat(8), insertion), { minLength: 1, maxLength: 5 })
    .map((edits) =>
      edits.reduce((text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length), sample),
    );
}

test.each([
  [
    'JUnit',
    readJUnit,
    '<testsuite name="[verifies A]"><testcase name="a"><failure>x</failure><properties><property name="verifies" value="B"/></properties></testcase></testsuite>',
  ],
  [
    'settings',
    parseSettings,
    '{ "include": ["a"], "results": [{ "files": "b", "environment": "c" }], "rules": { "d": "off" } }',
  ],
  ['a lock', parseLock, '# weft.lock version 1\nA refines B 12\n"a b" "applicable for" C 13\n'],
  ['tags', (text) => readTags(text, ['verifies']), '/* [verifies a.`3.1`,\n * external "P-1"] [verifies SW-1] */'],
])('mutated %s gives problems that lie in the text, and no exception', (_, read, sample) => {
  const isInside = (text) =>
    read(text).problems.every(({ start, end }) => start >= 0 && start <= end && end <= text.length);
  fc.assert(fc.property(mutationsOf(sample), isInside), RUNS);
});

test('mutated globs and ignore patterns give a selection of the files, and no exception', () => {
  const paths = ['a/b/c.req', 'a/d.req', 'e.req'];
  const root = folderWith(Object.fromEntries(paths.map((path) => [path, ''])));
  // A glob that leaves the folder would have the test read the whole disk.
  const inside = mutationsOf('a/**/{b,c}[a-z]?.req').filter((glob) => !/\.\.|^!?[\\/]|^\.[\\/]{2}/.test(glob));
  fc.assert(
    fc.property(inside, mutationsOf('**/b/*.req'), mutationsOf('a/[b-c]/\n!*.req\n/e*'), (glob, exclude, ignored) => {
      const source = new DiskSource(nodeHost);
      source.overlay(`${root}/.gitignore`, ignored);
      const found = findFiles({
        source,
        root,
        globs: [glob, '**'],
        exclude: [exclude],
        accept: (name) => name.endsWith('.req'),
      });
      expect(paths).toEqual(expect.arrayContaining(found.map(({ path }) => path)));
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 5 },
  );
});
