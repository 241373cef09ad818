import { formatLock, loadWorkspace } from '@weft-lang/workspace';
import { memoryHost } from '@weft-lang/workspace/memory';
import { expect, test } from 'vitest';
import { languages } from '../fixture.js';
import { unsettled } from './reviewed.js';

test.each([
  ['a picture of an imported item', 'spec/p.svg', 'S refines spec.C: suspect'],
  [
    'a term with a new attribute',
    'a.defs',
    'S refines spec.C: suspect',
    'term Wet { remark: "b" }\nattribute remark: Text',
  ],
  ["a test's file that is a tagged source as well", 'rig.py', 'R result of T: suspect'],
  ['an imported test', 'spec/c.tst', 'R result of spec.U: suspect', 'test U "New"'],
])('an open project takes in a change of %s', async (_, path, state, content = '# [verifies P] new') => {
  const host = memoryHost({
    'weft.json': '{ "sources": "*.py" }',
    'a.defs': 'term Wet',
    'a.req': 'import "./spec" as spec\nrequirement S { text: "[[Wet]]"; refines spec.C }\nrequirement P',
    'a.tst': 'import "./spec" as spec\ntest T { file: "rig.py" }\nrun R { T passed; spec.U passed }',
    'rig.py': '# [verifies P]',
    'spec/c.req': 'requirement C { text: "![](p.svg)" }',
    'spec/c.tst': 'test U\nrun Theirs { U passed }',
    'spec/p.svg': 'old',
  });
  const workspace = await loadWorkspace({ root: '/', languages, host });
  const { project } = workspace;
  const change = (file, text) => (host.files.write([{ path: `/${file}`, content: text }]), workspace.refresh([file]));
  expect(project.pins).toHaveLength(2);
  await change('weft.lock', formatLock([...project.links, ...project.pins].map((link) => project.reviewFor(link))));
  expect(unsettled(project)).toEqual([]);
  await change(path, content);
  expect(unsettled(project)).toEqual([state]);
});
