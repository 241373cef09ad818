import { readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../src/index.js';
import { folderWith, put, weft } from './weft.js';

const BROKEN = { 'a.req': 'goal G-1 "Goal"\nrequirement R "R" {\n  refines G-1, G-2\n}\n' };
const WARNED = { 'a.req': 'goal G-1 "Goal"\ngoal G-2 "Unrefined"\nrequirement R "R" { refines G-1 } // TODO\n' };

test('the starter project checks clean, and is not written over later work', async () => {
  const cwd = folderWith();
  expect((await weft(cwd, 'init', 'lamp')).status).toBe(0);
  expect(await weft(cwd, 'check', 'lamp', '--strict', '--infos')).toEqual({
    status: 0,
    stdout:
      'Coverage of 3 requirements: 3 allocated, 3 tested\nChecked 5 files with 12 items and 10 links: no errors, no warnings\n',
    stderr: '',
  });
  put(cwd, { 'lamp/system.req': 'note Mine' });
  expect(await weft(cwd, 'init', 'lamp')).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect((await weft(cwd, 'init', 'lamp', '--force')).status).toBe(0);
});

test('JSON follows the contract', async () => {
  const { status, stdout } = await weft(folderWith(BROKEN), 'check', '--format', 'json', '--no-cache');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      version: 1,
      summary: { files: 1, items: 2, links: 2, errors: 1, warnings: 0 },
      diagnostics: [
        {
          code: 'unresolved-reference',
          severity: 'error',
          file: 'a.req',
          line: 3,
          column: 16,
          endLine: 3,
          endColumn: 19,
        },
      ],
    },
  ]);
});

test('warnings fail only with --strict, and infos are listed only on request', async () => {
  const cwd = folderWith(WARNED);
  const [plain, strict] = [await weft(cwd, 'check'), await weft(cwd, 'check', '--strict', '--infos')];
  expect([plain.status, plain.stdout.match(/^\w+\[.*?\]/gm)]).toEqual([0, ['warning[unrefined-goal]']]);
  expect(plain.stdout).toContain('no errors, 1 warning, 1 info (--infos shows it)');
  expect([strict.status, strict.stdout.match(/^\w+\[.*?\]/gm)]).toEqual([
    1,
    ['warning[unrefined-goal]', 'info[open-marker]'],
  ]);
});

test('the root is -C, else the nearest weft.json, and a file is checked as part of its project', async () => {
  const cwd = folderWith({ 'p/weft.json': '{}', 'p/a.req': BROKEN['a.req'], 'p/sub/b.req': 'note N { see G-1 }' });
  for (const [from, ...args] of [
    ['p/sub', 'check'],
    ['.', '-C', 'p', 'check'],
    ['.', 'check', '-C', 'p'],
    ['.', 'check', 'p/a.req'],
  ]) {
    expect(await weft(join(cwd, from), ...args)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/┌─ a.req:3:16[^]*2 files/),
    });
  }
  expect((await weft(cwd, 'check', 'p/sub/b.req')).status).toBe(0);
});

test('a folder without Weft files says so, and stays empty', async () => {
  const cwd = folderWith();
  expect(await weft(cwd, 'check')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('There are no Weft files in'),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  [['check', 'missing'], 'There is no folder missing'],
  [['check', 'notes.txt'], "not one of the project's own files"],
  [['check', '--format', 'xml'], 'Allowed choices are text, json, sarif, github'],
  [['check', '--environment', 'Bensh'], 'Did you mean Bench?'],
  [['check', '--results', 'notes.txt'], 'notes.txt:1:4: This is not a JUnit file'],
  [['check', 'bad'], 'weft.json:1:3: There is no setting "source"'],
  [['-C', 'bad', 'eval', '1'], 'weft.json:1:3: There is no setting "source"'],
  [['chek'], 'Did you mean check?'],
])('%j cannot do its work', async (args, message) => {
  const cwd = folderWith({ 'a.defs': 'environment Bench', 'notes.txt': 'text', 'bad/weft.json': '{ "source": 1 }' });
  expect(await weft(cwd, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('results may be named from the current folder or from the root', async () => {
  const passing = '<testsuite><testcase name="[verifies R]"/></testsuite>';
  const cwd = folderWith({ 'p/a.req': 'requirement R "R"', 'p/in.xml': passing, 'out.xml': passing });
  for (const glob of ['in.xml', 'p/*.xml', 'out.xml', join(cwd, 'o*.xml')]) {
    expect((await weft(cwd, '-C', 'p', 'eval', 'R.verdict', '--results', glob)).stdout).toBe('passed\n');
  }
  expect(await weft(cwd, '-C', 'p', 'eval', 'R.verdict', '--results', 'none.xml')).toEqual({
    status: 0,
    stdout: 'open\n',
    stderr: 'warning: No results file matches "none.xml"\n',
  });
});

test('annotations are escaped, and placed from the top of the checkout', async () => {
  const rule = 'rule mine on note { require false; message: "100%\\n::error::x" }';
  const cwd = folderWith({ 'p/a,b.req': 'note N', 'p/r.defs': rule });
  let stdout = '';
  const output = { write: (text) => (stdout += text) };
  await run(['check', 'p', '--format', 'github'], {
    cwd,
    env: { GITHUB_WORKSPACE: cwd },
    stdout: output,
    stderr: output,
  });
  expect(stdout.match(/^::.*/gm)).toEqual([
    '::error file=p/a%2Cb.req,line=1,endLine=1,col=6,endColumn=7,title=mine::100%25%0A::error::x',
  ]);
});

test('SARIF ties each result to a rule with help', async () => {
  const cwd = folderWith({ 'ä b/a.req': BROKEN['a.req'] });
  const [{ tool, results }] = JSON.parse((await weft(cwd, 'check', '--format', 'sarif')).stdout).runs;
  expect(results).toMatchObject([
    {
      level: 'error',
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: '%C3%A4%20b/a.req' },
            region: { startLine: 3, startColumn: 16 },
          },
        },
      ],
    },
  ]);
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: 'unresolved-reference',
    help: { text: expect.stringContaining('How to mend it') },
  });
});

test('--watch follows edits, new and replaced folders, and results that come later', async () => {
  const cwd = folderWith({ ...BROKEN, '.gitignore': 'build' });
  const reports = [];
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const stdout = { write: (text) => reports.push(JSON.parse(text).diagnostics.map(({ code }) => code)) };
  const args = ['check', '--watch', '--format', 'json', '--results', 'build/tests/*.xml'];
  const status = run(args, { cwd, env: {}, stdout, stderr: stdout, signal: stop.signal });
  const expectReport = (...codes) => vi.waitFor(() => expect(reports.at(-1)).toEqual(codes), { timeout: 30_000 });

  await expectReport('unresolved-reference', 'unmatched-results');
  put(cwd, { 'new/deep/b.req': 'goal G-2' });
  await expectReport('unmatched-results');
  rmSync(join(cwd, 'new'), { recursive: true });
  put(cwd, { 'new/deep/b.req': '', 'build/tests/r.xml': '<testsuite><testcase name="[verifies R]"/></testsuite>' });
  await expectReport('unresolved-reference');
  put(cwd, { 'new/deep/b.req': 'goal G-2' });
  await expectReport();
  renameSync(join(cwd, 'new'), join(cwd, 'build/old'));
  put(cwd, { 'new/deep/b.req': '' });
  await expectReport('unresolved-reference');
  put(cwd, { 'new/deep/b.req': 'goal G-2' });
  await expectReport();
  stop.abort();
  expect(await status).toBe(0);
});
