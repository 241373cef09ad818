import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const FAILURES = 'failure A { probability: 0.1 }\nfailure B { rate: 1000 FIT }\nfailure Lane { caused by A or B }\n';

test.each([
  ['caused by 2 of (‸', ['A', 'Lane']],
  ['caused by 2 of (A, ‸)', ['B', 'Lane']],
  ['caused by A and not ‸', ['B', 'Lane']],
  ['caused by 2 ‸', ['of']],
  ['‸', ['missionTime']],
])('completes `%s`', async (line, offers) => {
  const editor = await openEditor(`//- a.risk\n${FAILURES}hazard H {\n  ${line}\n}\n`);
  const { items } = await editor.request('textDocument/completion');
  expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(offers));
});

test("shows a gate's probability, over its hazard's mission time", async () => {
  const editor = await openEditor(`//- a.risk\n${FAILURES}hazard H { missionTime: 1000 h; caused by La‸ne }\n`);
  expect((await editor.request('textDocument/hover')).contents.value).toMatch(/probability.*0\.1009/);
});

test('leaves a hard tree to `weft check`, and says so', async () => {
  const picks = fc.sample(fc.noBias(fc.nat(299)), { seed: 3, numRuns: 1500 }).map((pick) => `E${pick}`);
  const branches = Array.from({ length: 500 }, (_, i) => picks.slice(3 * i, 3 * i + 3).join(' and '));
  const failures = [...new Set(picks)].map((name) => `failure ${name} { probability: 0.01 }\n`).join('');
  const editor = await openEditor(`//- a.risk\n${failures}hazard H‸ { caused by ${branches.join(' or ')} }\n`);
  expect(editor.diagnostics('a.risk').map(({ code }) => code)).toEqual(['left-to-check']);
});

test('follows edits to the gates and hazards of other files', async () => {
  const editor = await openEditor(
    `//- a.risk\n${FAILURES}//- b.risk\nhazard H { missionTime: 1000 h; caused by Lane }\n//- c.risk\nfailure Other‸\n` +
      '//- a.req\nrequirement R { method: analysis; require Lane.probability < 0.11; status: draft }\n',
  );
  const codes = () => editor.faults().map((fault) => fault.split(' ').at(-1));
  expect(codes()).not.toContain('constraint-violated');
  await editor.replace('b.risk', '1000 h', '20000 h');
  expect(codes()).toContain('constraint-violated');
  await editor.type('c.risk', 'hazard Other { missionTime: 1 h; caused by Lane }');
  expect(codes()).toContain('evaluation');
  await editor.type('c.risk', 'failure Other { caused by Lane }');
  await editor.replace('a.risk', 'A or B', 'A or Other');
  expect(codes().filter((code) => code === 'cycle')).toHaveLength(1);
  await editor.type('c.risk', 'failure Other { probability: 0 }');
  expect(codes().filter((code) => /cycle|evaluation|violated/.test(code))).toEqual([]);
});
