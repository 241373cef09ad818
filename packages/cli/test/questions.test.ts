import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, put, weft } from './weft.js';

const FILES = {
  'a.defs': `const Cap = 80 g
const h = 2
attribute constructor: Mass
rule has-title on goal { when status == approved; require title != none; message: "Give it a title." }`,
  'a.req': `package p
goal G "=1+1"
requirement R "Light, \\"really\\"" {
  text: "At most {{ Cap }}."
  status: approved
  constructor: 5 g
  refines G, external "POL-1"
}`,
};

test.each([
  [['Cap + 0.02 kg'], '100 g'],
  [['-5 degC'], '-5 degC'],
  [['-Cap', '-C', '.'], '-80 g'],
  [['--', '-h'], '-2'],
  [['2', '-', '3'], '-1'],
  [['R.status == approved'], 'true'],
])('eval %j', async (args, value) => {
  expect(await weft(folderWith(FILES), 'eval', ...args)).toEqual({ status: 0, stdout: `${value}\n`, stderr: '' });
});

test.each([
  [['eval', '2 - "3"'], 'type-mismatch'],
  [['eval', '2 +'], 'syntax'],
  [['eval', ''], 'syntax'],
  [['query', 'statu == approved'], 'unresolved-reference'],
  [['export', 'json', '--where', '-1'], 'type-mismatch'],
])('%j is reported at its place', async (args, code) => {
  const stderr = expect.stringMatching(new RegExp(`^error\\[${code}\\]: .*\n +┌─ expression`));
  expect(await weft(folderWith(FILES), ...args)).toEqual({ status: 1, stdout: '', stderr });
});

test('query lists items as text and as CSV, where a formula stays text', async () => {
  const cwd = folderWith(FILES);
  expect((await weft(cwd, 'query', 'true')).stdout).toBe(
    'p.G  goal         open  a.req:2  =1+1\np.R  requirement  open  a.req:3  Light, "really"\n',
  );
  expect((await weft(cwd, 'query', '--format', 'csv', 'true')).stdout.split('\n')).toEqual([
    'id,kind,title,text,status,verdict,file,line',
    "p.G,goal,'=1+1,,,open,a.req,2",
    'p.R,requirement,"Light, ""really""",At most 80 g.,approved,open,a.req,3',
    '',
  ]);
  expect(await weft(cwd, 'query', 'false')).toEqual({ status: 0, stdout: '', stderr: 'No item matches.\n' });
});

test('export json and query json follow the contract', async () => {
  const cwd = folderWith(FILES);
  const { stdout } = await weft(cwd, 'export', 'json', '--where', 'status == approved');
  expect(JSON.parse(stdout)).toEqual({
    version: 1,
    items: [
      {
        id: 'p.R',
        kind: 'requirement',
        title: 'Light, "really"',
        text: 'At most 80 g.',
        file: 'a.req',
        line: 3,
        attributes: { status: 'approved', constructor: '5 g' },
        links: [
          { type: 'refines', target: 'p.G' },
          { type: 'refines', target: 'POL-1', external: true },
        ],
        verdict: 'open',
      },
    ],
  });
  expect((await weft(cwd, 'query', 'status == approved', '--format', 'json')).stdout).toBe(stdout);
});

test('export replaces its own file, but no other without --force', async () => {
  const cwd = folderWith({ ...FILES, 'mine.json': '{ "version": 1, "items": [] }' });
  const count = (name) => JSON.parse(readFileSync(join(cwd, name), 'utf8')).items.length;
  const write = async (name, ...args) => [
    (await weft(cwd, 'export', 'json', '--out', name, ...args)).status,
    count(name),
  ];
  expect([await write('out.json', '--where', 'false'), await write('out.json')]).toEqual([
    [0, 0],
    [0, 2],
  ]);
  expect([await write('mine.json'), await write('mine.json', '--force')]).toEqual([
    [2, 0],
    [0, 2],
  ]);
  put(cwd, { 'b.req': 'note N { see Missing }' });
  expect(await write('out.json')).toEqual([1, 3]);
});

test('explain knows built-in codes and the rules of the project', async () => {
  const cwd = folderWith({ ...FILES, 'weft.json': '{ "rules": { "untested": "error" } }' });
  expect((await weft(cwd, 'explain', 'untested')).stdout).toMatch(
    /^untested \(error in this project, warning by default\)[^]*How to mend it/,
  );
  expect((await weft(cwd, 'explain', 'error[has-title]')).stdout).toContain(
    '(a.defs:4): `title != none` must hold for every goal with `status == approved`.',
  );
  expect((await weft(cwd, 'explain')).stdout).toMatch(
    /^has-title +error +Give it a title\.$[^]*^unreviewed-link +off /m,
  );
  expect(await weft(cwd, 'explain', 'untestd')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "untested"?'),
  });
});
