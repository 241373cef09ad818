import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith } from '../packages/workspace/test/folder.js';
import { workloads } from '../scripts/bench/workloads.mjs';

const WEFT = new URL('../packages/cli/dist/weft.js', import.meta.url).pathname;

const check = (root, ...flags) =>
  promisify(execFile)(process.execPath, [WEFT, 'check', root, '--format', 'json', ...flags], { maxBuffer: 1e8 }).catch(
    (failure) => failure,
  );

// Worker threads and the cache's build name exist only in the bundle, which `npm ci` builds.
test('a project large enough for worker threads gives one result, also from two runs at once and from the cache', async () => {
  const root = folderWith(Object.fromEntries(workloads.broken(30_000)));
  const { stdout, code } = await check(root, '--no-cache');
  expect([code, JSON.parse(stdout).summary]).toMatchObject([
    1,
    { files: 300, items: 30_000, links: 48_000, errors: 3000 },
  ]);
  const runs = [...(await Promise.all([check(root), check(root)])), await check(root)];
  expect(runs.map((run) => run.stdout === stdout)).toEqual([true, true, true]);
});
