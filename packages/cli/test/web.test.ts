import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { collectProject } from '../src/web/collect.js';
import { commit, folderWith, put, weft } from './weft.js';

const HOLDS = 'requirement R { method: analysis; require 1 < 2 }\n';

test('the page gets what the project reads, and no other file', async () => {
  const top = folderWith({
    '.gitignore': 'out\n',
    'specs/weft.json': '{ "sources": "../src", "results": "../out/*.xml" }',
    'specs/a.req': `import "../shared" as shared\n${HOLDS}note N { text: "![plan](plan.svg)" }`,
    'specs/plan.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'specs/.env': 'private',
    'specs/prices.xlsx': 'private',
    'shared/b.defs': 'const Most = 2',
    'shared/notes.txt': 'private',
    'src/a.c': '// [satisfies R]\nvoid f(void) {}',
    'src/untagged.c': 'void g(void) {}',
    'out/unit.xml': '<testsuite><testcase name="x"/></testsuite>',
    'other/c.req': 'note Private',
  });
  await weft(join(top, 'specs'), 'review', '--all');
  await weft(join(top, 'specs'), 'check');
  commit(top);
  const { packed } = await collectProject(join(top, 'specs'));
  expect([packed.root, packed.lacks, [...packed.files.keys()]]).toEqual([
    'specs',
    [],
    [
      'out/unit.xml',
      'shared/b.defs',
      'specs/a.req',
      'specs/plan.svg',
      'specs/weft.json',
      'specs/weft.lock',
      'src/a.c',
      'src/untagged.c',
    ],
  ]);
});

test('a file behind a link stands where the project finds it', async () => {
  const top = folderWith({ 'specs/a.req': HOLDS, 'elsewhere/b.req': 'note N { see R }' });
  symlinkSync(join(top, 'elsewhere'), join(top, 'specs/linked'));
  const { packed } = await collectProject(join(top, 'specs'));
  expect([packed.root, packed.lacks, [...packed.files.keys()]]).toEqual(['', [], ['a.req', 'linked/b.req']]);
});

test('the page is told of a file that it will not find', async () => {
  const top = folderWith({
    'specs/a.req': HOLDS,
    'out/unit.xml': '<testsuite><testcase name="R"><failure/></testcase></testsuite>',
  });
  put(top, { 'specs/weft.json': JSON.stringify({ results: join(top, 'out/unit.xml') }) });
  const { packed } = await collectProject(join(top, 'specs'));
  expect(packed.lacks).toEqual([expect.stringContaining('does not find ../out/unit.xml')]);
});

test('only a page can be written', async () => {
  const { status, stderr } = await weft(folderWith({ 'a.req': HOLDS }), 'web', '--out', 'a.req', '--force');
  expect([status, stderr]).toEqual([2, expect.stringContaining('a.req is not the name of a page')]);
});

test('a page for one product is refused, since it would hold the others', async () => {
  const root = folderWith({ 'a.variants': 'product Basic\nproduct Secret\n' });
  const { status, stderr } = await weft(root, 'web', '--out', 'a.html', '--product', 'Basic');
  expect([status, stderr]).toEqual([2, expect.stringContaining('takes no --product')]);
  expect(readdirSync(root)).toEqual(['a.variants']);
});
