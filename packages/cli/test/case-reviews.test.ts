import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, put, weft } from './weft.js';

const requirement = (id, words) => ({ 'a.req': `requirement ${id} "Stop ${words}"` });
const results = (inner) => ({ 'r.xml': `<testsuite>${inner}</testsuite>` });
const named = (id) => results(`<testcase classname="pump" name="stops [verifies ${id}]"/>`);
const FILES = { 'weft.json': '{ "results": "r.xml" }', ...requirement('X', 'in 1 s'), ...named('X') };

const gate = (root, ...more) => weft(root, 'trace', '--require-passed', ...more);
const lockOf = (root) => readFileSync(join(root, 'weft.lock'), 'utf8');
const why = async (root, ...more) =>
  JSON.parse((await gate(root, '--format', 'json', ...more)).stdout).items[0].why.map(({ code }) => code);

test.each([
  ['a tag in its name', {}],
  [
    'a property',
    results('<testcase name="stops"><properties><property name="verifies" value="X"/></properties></testcase>'),
  ],
  [
    'a tag in its title, in the source',
    { 'weft.json': '{ "results": "r.xml", "sources": "*.js" }', 'a.test.js': "test('stops [verifies X]', () => {});" },
  ],
])('rewording what a case verifies by %s needs one review', async (_, more) => {
  const root = folderWith({ ...FILES, ...more });
  expect((await weft(root, 'review', '--all')).stdout).toContain('Recorded 1 link ');
  expect(await gate(root)).toMatchObject({ status: 0, stderr: '' });
  put(root, requirement('X', 'in 1 ms'));
  expect(await why(root)).toEqual(['suspect-link']);
  expect((await weft(root, 'check')).stdout).toContain('X has changed since');
  expect((await weft(root, 'review')).stdout).toContain('1 suspect');
  await weft(root, 'review', 'X');
  expect(await gate(root)).toMatchObject({ status: 0, stderr: '' });
});

test('the rule that asks for reviews asks for that of the cases too', async () => {
  const root = folderWith({ ...FILES, 'weft.json': '{ "results": "r.xml", "rules": { "unreviewed-link": "error" } }' });
  expect((await gate(root)).status).toBe(1);
  await weft(root, 'review', 'X');
  expect((await gate(root)).status).toBe(0);
});

test('the review of the cases follows a rename, and so does a suspicion', async () => {
  const root = folderWith(FILES);
  await weft(root, 'review', '--all');
  put(root, { ...requirement('Y', 'in 1 s'), ...named('Y') });
  expect(await gate(root)).toMatchObject({ status: 0, stderr: '' });
  put(root, requirement('Y', 'in 1 ms'));
  expect(await why(root)).toEqual(['suspect-link']);
  await weft(root, 'review', 'Y');
  await weft(root, 'rename', 'Y', 'Z');
  expect(lockOf(root)).toMatch(/^#.*\n"JUnit cases" verifies Z .*\n$/);
  expect(await gate(root)).toMatchObject({ status: 0, stderr: '' });
});

test('where only the build has results, their review is asked for, kept and renewed', async () => {
  const given = ['--results', 'r.xml'];
  const root = folderWith({ ...FILES, 'weft.json': '{}', 'b.req': 'requirement W { refines G }\ngoal G' });
  put(root, results('<testcase name="a [verifies X]"/><testcase name="b [verifies W]"/>'));
  await weft(root, 'review', '--all');
  expect((await gate(root, ...given)).stderr).toContain('weft.lock has no review of the JUnit cases that name X');
  await weft(root, 'review', '--all', ...given);
  const lock = lockOf(root);
  await weft(root, 'review', '--all');
  expect(lockOf(root)).toBe(lock);
  put(root, requirement('X', 'in 1 ms'));
  expect(await why(root, ...given)).toEqual(['suspect-link']);
  await weft(root, 'review', 'X');
  expect(await gate(root, ...given)).toMatchObject({ status: 0, stderr: '' });
});

test('beside a lock of the first version, only the gate asks for the review of the cases', async () => {
  const root = folderWith({
    ...FILES,
    'weft.json': '{ "results": "r.xml", "rules": { "unreviewed-link": "error" } }',
    'weft.lock': '# weft.lock version 1\nT satisfies W 0123456789abcdef\n',
  });
  expect(await gate(root)).toMatchObject({ status: 0, stderr: expect.stringContaining('no review of the JUnit') });
});
