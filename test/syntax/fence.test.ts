import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const read = (path) => readFileSync(join(root, path), 'utf8');
const find = (...patterns) => globSync(patterns, { cwd: root, ignore: ['**/node_modules', '**/generated'] });

/** Private and protected members that we know of, and the two ways to reach any other: a cast, and a path into a package. */
const internals = [
  /\b(AbstractLangiumParser|currIdx|tokVector\w*|isAtEndOfInput|RULE_STACK\w*|_ref|_unorderedGroups|EarlyExitException)\b/,
  /\.(wrapper|allRules|LA)\b/,
  /\bas (any|unknown as (Engine|IToken|Langium\w+))\b/,
  /from '(@chevrotain\/|chevrotain[/-]|langium\/(lib|src)\/)/,
];

test('one file uses the internals of Chevrotain and Langium', () => {
  const users = find('packages/*/src/**/*.ts').filter((path) => {
    const source = read(path);
    return /'(@?chevrotain|langium)|internals\.js/.test(source) && internals.some((pattern) => pattern.test(source));
  });
  expect(users).toEqual(['packages/services/src/parser/internals.ts']);
});

test.each(['langium', 'chevrotain', 'langium-cli'])('every package asks for exactly the tested %s', (name) => {
  const folders = createRequire(join(root, 'packages/services/package.json')).resolve.paths(name);
  const [installed] = folders.flatMap((cwd) => globSync(`${name}/package.json`, { cwd, absolute: true }));
  const wanted = find('package.json', '{packages,examples}/*/package.json').flatMap((path) => {
    const { dependencies, devDependencies, peerDependencies } = JSON.parse(read(path));
    return [dependencies, devDependencies, peerDependencies].flatMap((list) => list?.[name] ?? []);
  });
  expect([...new Set(wanted)]).toEqual([JSON.parse(readFileSync(installed, 'utf8')).version]);
});
