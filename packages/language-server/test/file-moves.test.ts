import { expect, test } from 'vitest';
import { commit, weft } from '../../cli/test/weft.js';
import { openEditor } from './editor.js';

const PROJECT = `
  //- spec/weft.json
  { "sources": ["src/**", "!src/gen", "scripts/**"], "results": [{ "files": "out/*.xml" }], "rules": { "unreviewed-link": "warning" } }
  //- spec/a.req
  import "./vendor/cell.req" as cell
  import "../common" as common
  requirement R-1 { text: "As in ![the sketch](pictures/a%20b.png), or <img src='pictures/a%20b.png'>."; see cell.C, common.K }
  //- spec/tests/a.tst
  import "../vendor/cell.req" as cell
  test T-1 { verifies R-1; file: "scripts/glow.py"; see cell.C }
  //- spec/vendor/cell.req
  note C
  //- common/k.req
  note K
  //- spec/scripts/glow.py
  # [verifies R-1]
  //- spec/src/main.c
  // [satisfies R-1]
  //- spec/out/unit.xml
  <testsuite><testcase name="a [verifies R-1]"/></testsuite>
  //- spec/pictures/a b.png
  picture`;

test.each([
  [
    'spec/scripts/glow.py',
    'spec/scripts/light.py',
    { 'spec/tests/a.tst': 'file: "scripts/light.py"', 'spec/weft.lock': 'scripts/light.py verifies R-1' },
  ],
  ['spec/scripts', 'spec/rig', { 'spec/tests/a.tst': 'file: "rig/glow.py"', 'spec/weft.json': '"rig/**"' }],
  [
    'spec/src',
    'firmware',
    { 'spec/weft.json': '["../firmware/**", "!../firmware/gen"', 'spec/weft.lock': '../firmware/main.c satisfies' },
  ],
  ['spec/out', 'spec/build', { 'spec/weft.json': '"build/*.xml"' }],
  [
    'spec/vendor',
    'spec/supplier',
    { 'spec/a.req': '"./supplier/cell.req"', 'spec/tests/a.tst': '"../supplier/cell.req"' },
  ],
  [
    'spec/a.req',
    'spec/system/a.req',
    { 'spec/system/a.req': /"..\/vendor\/cell.req"[^]*"..\/..\/common"[^]*\(..\/pictures\/a%20b.png\)/ },
  ],
  [
    'spec/pictures/a b.png',
    'spec/pictures/c (1).png',
    { 'spec/a.req': "(pictures/c%20%281%29.png), or <img src='pictures/c%20%281%29.png'>" },
  ],
  ['common', 'shared', { 'spec/a.req': '"../shared"' }],
  ['spec', 'docs/spec', { 'docs/spec/a.req': /"\.\/vendor\/cell.req"[^]*"..\/..\/common"/ }],
])('after a move of %s to %s, every path leads where it led, and every review holds', async (from, to, expected) => {
  const editor = await openEditor(PROJECT, { prepare: (root) => weft(root, 'review', '--all', '-C', 'spec') });
  expect(editor.faults()).toEqual([]);
  await editor.move(from, to);
  for (const [path, text] of Object.entries(expected)) expect(editor.text(path)).toMatch(text);
  expect(editor.faults()).toEqual([]);
});

test('an import of a revision keeps the path that it had then', async () => {
  const fixture = '//- a.req\nimport "./old/b.req" at "v1" as b\nimport "." at "v1" as all\n//- old/b.req\nnote B';
  const editor = await openEditor(fixture, { prepare: (root) => commit(root, 'v1') });
  await editor.move('old', 'new');
  await editor.move('a.req', 'deep/a.req');
  expect(editor.text('deep/a.req')).toBe('import "../old/b.req" at "v1" as b\nimport "." at "v1" as all\n');
  expect(editor.faults()).toEqual([]);
});

test.each([
  ['reqs/b.req', 'reqs/c.req', false],
  ['reqs/b.req', 'reqs/power/b.req', true],
  ['out/r.xml', 'out/s.xml', false],
  ['out/r.xml', 'out/rig/r.xml', true],
])('a move of %s to %s warns only if the file leaves the project', async (from, to, leaves) => {
  const editor = await openEditor(`
    //- weft.json
    { "include": ["reqs/*.req"], "results": ["out/*.xml"] }
    //- reqs/b.req
    note B
    //- out/r.xml
    <testsuite/>`);
  await editor.move(from, to);
  const shown = editor.received.filter(({ method }) => method === 'window/showMessage');
  const warning = expect.stringContaining(`takes ${from} out of the project`);
  expect(shown.map(({ params }) => params.message)).toEqual(leaves ? [warning] : []);
});

test.each([
  ['spec/weft.json', 'weft.json', [/its settings no longer count/]],
  ['spec/weft.json', 'spec/old.json', [/its settings no longer count/]],
  ['spec/weft.lock', 'weft.lock', [/has no weft.lock/]],
  ['spec', 'docs/spec', []],
])('a move of %s to %s warns only if the project loses its settings or reviews', async (from, to, expected) => {
  const editor = await openEditor(PROJECT, { prepare: (root) => weft(root, 'review', '--all', '-C', 'spec') });
  await editor.move(from, to);
  const shown = editor.received.filter(({ method }) => method === 'window/showMessage');
  expect(shown.map(({ params }) => params.message)).toEqual(expected.map((one) => expect.stringMatching(one)));
});

test('a move into an imported folder warns, since the file is no longer checked as part of the project', async () => {
  const editor = await openEditor(PROJECT);
  await editor.move('spec/tests/a.tst', 'common/a.tst');
  const shown = editor.received.filter(({ method }) => method === 'window/showMessage');
  expect(shown.map(({ params }) => params.message)).toEqual([expect.stringContaining('takes tests/a.tst out of')]);
});
