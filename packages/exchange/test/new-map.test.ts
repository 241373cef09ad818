import { describe, expect, test } from 'vitest';
import { needsJson } from './deliveries.js';
import { checked, edit, imported, put, read, snapshot, succeed, withEmptyMap } from './project.js';
import { idsWhere, linksOf } from './trace.js';

const needs = [
  { id: 'R_1', status: 'open', checked_by: ['T_2'] },
  { id: 'R_2', status: 'open' },
  { id: 'R_3', status: 'wontdo' },
  { id: 'T_1', type: 'tc', checks: ['R_1', 'R_2'] },
  { id: 'T_2', type: 'tc' },
].map((need, lineno) => ({ ...need, lineno }));
const map = {
  kinds: { tc: 'test' },
  links: { checks: 'verifies', checked_by: { reverse: 'verifies' } },
  statuses: { wontdo: 'dropped' },
};

function remapped(root, given, name = 'needs.json') {
  put(root, { [`in/${name.split('.')[0]}.map.json`]: JSON.stringify(given) });
  return succeed(root, 'import', name, '--out', 'in');
}

describe('a new map', () => {
  test.each([
    ['tc T_2 {', 'R_2', 'from a test to a requirement'],
    ['req R_2 {', 'T_2', 'from a requirement to a test'],
  ])('has a conflict with a link in %s that no longer fits its ends', async (head, target, ends) => {
    const { root } = await imported('needs.json', needsJson(needs.map((need) => ({ ...need, status: 'open' }))));
    edit(root, 'in/index.req', head, `${head}\n  refines ${target}`);
    await checked(root);
    expect(await remapped(root, map)).toContain(`refines was written here, but with this map it leads ${ends}`);
  });

  test('leaves deleted links deleted, at whichever end they come to stand', async () => {
    const { root } = await imported('needs.json', needsJson(needs));
    edit(root, 'in/index.req', '[R_1, R_2]', '[R_2]');
    edit(root, 'in/index.req', '  checked_by: [T_2]\n', '');
    expect(await remapped(root, map)).not.toContain('conflict');
    expect(await linksOf(root)).toEqual(['T_1 verifies R_2']);
    await remapped(root, { kinds: map.kinds });
    expect(await linksOf(root)).toEqual(['T_1 checks R_2']);
    await checked(root);
  });

  test('gives its meanings to the links and statuses that were written here', async () => {
    const { root } = await imported('needs.json', needsJson(needs));
    edit(root, 'in/index.req', '[R_1, R_2]', '[R_1, R_2, R_3, external "X"]');
    edit(root, 'in/index.req', 'status: wontdo', 'status: open');
    edit(root, 'in/index.req', 'req R_2 {\n  status: open', 'req R_2 {\n  checked_by: [T_2]\n  status: wontdo');
    put(root, { 'own.req': 'req R_9 {\n  checked_by: T_1\n  status: wontdo\n}\n' });
    expect(await remapped(root, map)).not.toContain('conflict');
    await checked(root);
    expect(await linksOf(root)).toEqual([
      ...['R_1', 'R_2', 'R_3', 'R_9', 'X?'].map((id) => `T_1 verifies ${id}`),
      'T_2 verifies R_1',
      'T_2 verifies R_2',
    ]);
    expect(await idsWhere(root, 'status == dropped')).toEqual(['R_2', 'R_9']);
    expect(read(root, 'in/needs.defs')).not.toContain('wontdo');
    const before = snapshot(`${root}/in`);
    expect(await remapped(root, map)).toContain('up to date');
    expect(snapshot(`${root}/in`)).toEqual(before);
  });

  test('raises a conflict over what it cannot carry over', async () => {
    const { root } = await imported('needs.json', needsJson(needs));
    edit(root, 'in/index.req', 'tc T_2', 'tc T_2 {\n  checks: [T_1]\n}');
    const output = await remapped(root, { ...map, links: { ...map.links, checked_by: null } });
    expect(output).toContain('checks was written here, but the map makes this a tc');
    edit(root, 'in/index.tst', 'verifies R_1', 'verifies R_3, R_1');
    expect(await remapped(root, { kinds: map.kinds })).toContain('verifies was written here and still counts');
  });

  test.each([
    ['Parent', 'R-1, R-2', 0],
    ['Checks', 'R-1, R-2', 0],
    ['Checks', 'R-1, R-2, the manual, a drawing, a call', 1],
  ])('does not bring back a target that was taken from the column %s', async (column, cell, conflicts) => {
    const csv = `ID,Type,Text,${column}\nR-1,Req,It shall stop.,\nR-2,Req,It shall hum.,\nT-1,Check,Press it.,"${cell}"\n`;
    const { root } = await imported('list.csv', csv, ...withEmptyMap());
    edit(root, 'in/list.req', 'R-1, R-2', 'R-2');
    await remapped(root, { kinds: { Check: 'test' }, links: { [column]: 'verifies' } }, 'list.csv');
    const tests = read(root, 'in/list.tst');
    expect(tests).toContain('verifies R-2');
    expect(tests.split('TODO import conflict: checks was changed here')).toHaveLength(conflicts + 1);
    expect(tests).not.toContain('R-1');
  });
});

describe('a link to a part of a need', () => {
  const withTests = (...tests) =>
    imported(
      'needs.json',
      needsJson([
        { id: 'R', parts: { a: { id: 'a' }, b: { id: 'b' } }, tests_back: [] },
        ...tests.map((more, index) => ({ id: `T${index}`, type: 'test', ...more })),
      ]),
    );

  test.each([[[]], [[{ tests: ['R.b'], status: 'rejected' }]]])(
    'verifies nothing while another lacks one',
    async (more) => {
      const { root, output } = await withTests({ tests: ['R.a'] }, ...more);
      expect(output).toContain('until each part has one: T0 to R.a (none leads to b)');
      expect((await linksOf(root)).join()).not.toContain('verifies');
      expect(JSON.parse(await succeed(root, 'export', 'needs')).versions[1].needs.T0.tests).toEqual(['R.a']);
    },
  );

  test.each(['R.b', 'R'])('counts beside a link to %s', async (target) => {
    const { root } = await withTests({ tests: ['R.a'] }, { tests: [target] });
    expect(await linksOf(root)).toEqual(['T0 verifies R', 'T1 verifies R']);
  });
});
