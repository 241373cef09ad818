import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const PROJECT = {
  'weft.json': '{ "sources": "a.c" }',
  'a.req': 'requirement X',
  'a.tst': 'test T { verifies X; automated: "pump.*" }',
  'a.c': '// [satisfies X]\nint stop() { return 0; }',
};

const run = (day, revision, outcome) => ({
  [`r${day}.tst`]: `run R${day} { date: 2020-01-0${day}; revision: "${revision}"; T ${outcome} }`,
});
const junit = (day, revision, outcome) => ({
  [`r${day}.xml`]: `<testsuite timestamp="2020-01-0${day}T10:00:00">
    <properties><property name="revision" value="${revision}"/></properties>
    <testcase classname="pump" name="stops">${outcome === 'failed' ? '<failure/>' : ''}</testcase></testsuite>`,
});

/** The revisions v1 and v2 have the same tagged code. */
function gateWith(results) {
  const root = folderWith(PROJECT);
  commit(root, 'v1');
  commit(root, 'v2');
  put(root, results);
  const files = Object.keys(results).flatMap((path) => (path.endsWith('.xml') ? ['--results', path] : []));
  return weft(root, 'trace', 'T', '--require-passed', ...files);
}

test.each([
  [run, run],
  [junit, junit],
  [run, junit],
  [junit, run],
])('%#: a later pass clears a failure only if its revision is no older', async (first, second) => {
  const gate = (failed, passed) => gateWith({ ...first(1, failed, 'failed'), ...second(3, passed, 'passed') });
  expect((await gate('v2', 'v1')).status).toBe(1);
  expect(await gate('v1', 'v2')).toMatchObject({ status: 0, stderr: '' });
  expect(await gate('gone', 'v2')).toMatchObject({ status: 0, stderr: expect.stringContaining('git does not show') });
});

test('the failure says why the pass does not count', async () => {
  const { stdout } = await gateWith({ ...run(1, 'v2', 'failed'), ...run(3, 'v1', 'passed') });
  expect(stdout).toContain('Its pass in run R3 is of an older revision');
});

test('the gate warns of a revision that moves with each commit', async () => {
  expect((await gateWith(run(1, 'HEAD', 'passed'))).stderr).toContain('"HEAD", which moves with each commit');
});

async function whyIn(folder) {
  const { items } = JSON.parse((await weft(folder, 'trace', '--format', 'json')).stdout);
  return items.find(({ id }) => id === 'T').why[0]?.code;
}

test('a project that has moved since a revision is followed', async () => {
  const root = folderWith(PROJECT);
  commit(root, 'v1');
  const folder = join(root, 'pump');
  mkdirSync(folder);
  for (const path of Object.keys(PROJECT)) renameSync(join(root, path), join(folder, path));
  put(folder, run(1, 'v1', 'passed'));
  expect(await whyIn(folder)).toBeUndefined();
  put(folder, { 'a.c': PROJECT['a.c'].replace('0', '1') });
  expect(await whyIn(folder)).toBe('stale-result');
});

test('a revision without the project cannot be compared', async () => {
  const root = folderWith({ 'README.md': '' });
  commit(root, 'v1');
  put(root, { ...PROJECT, ...run(1, 'v1', 'passed') });
  expect(await whyIn(root)).toBe('unknown-revision');
});
