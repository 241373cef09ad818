import { describe, expect, test } from 'vitest';
import { CHANGED, TRACE_TREE } from '../src/protocol.js';
import { openEditor } from './editor.js';

const fixture = `
  //- weft.json
  { "sources": ["*.c"] }
  //- a.req
  goal G "Ride"
  requirement R "Last" { refines G; mitigates H; ‸see Orphan }
  requirement Orphan
  note N
  //- b.tst
  test T { verifies R }
  run Run { T passed }
  //- c.risk
  hazard H
  //- d.c
  // [satisfies R]`;

async function tree(editor, node?, indent = '') {
  const lines = [];
  for (const child of await editor.request(TRACE_TREE, { node })) {
    lines.push(indent + [child.link, child.kind, child.id, child.title, child.verdict].filter(Boolean).join(' '));
    if (child.hasChildren) lines.push(...(await tree(editor, child.node, `${indent}  `)));
  }
  return lines;
}

describe('the trace tree', () => {
  test('leads from goals and hazards down to tests and code, with verdicts', async () => {
    const below = ['    verifies test T passed', '    satisfies tag d.c:1'];
    expect(await tree(await openEditor(fixture))).toEqual([
      'goal G Ride passed',
      '  refines requirement R Last passed',
      ...below,
      'requirement Orphan open',
      'hazard H passed',
      '  mitigates requirement R Last passed',
      ...below,
    ]);
  });

  test('announces a change, and its nodes outlast it', async () => {
    const editor = await openEditor(fixture);
    const [goal] = await editor.request(TRACE_TREE, {});
    expect(editor.show(goal.location)).toBe('a.req:1 G');
    editor.received.length = 0;
    await editor.open('b.tst');
    expect(editor.received.map(({ method }) => method)).not.toContain(CHANGED);
    await editor.replace('b.tst', 'passed', 'failed');
    expect(editor.received.map(({ method }) => method)).toContain(CHANGED);
    await editor.replace('a.req', 'goal G "Ride"', '');
    await editor.write('moved.req', 'goal G');
    expect((await tree(editor, goal.node))[0]).toBe('refines requirement R Last failed');
    expect(await tree(editor, 'no node')).toEqual([]);
  });

  test('groups by project, and many roots by file', async () => {
    const many = Array.from({ length: 501 }, (_, i) => `goal G-${i}\n`).join('');
    const editor = await openEditor(`//- a/a.req\ngoal A\n//- a/b.req\ngoal B\n//- b/a.defs\n//- b/many.req\n${many}`, {
      folders: ['a', 'b'],
    });
    expect((await tree(editor)).slice(0, 6)).toEqual([
      'project a',
      '  goal A open',
      '  goal B open',
      'project b',
      '  file many.req',
      '    goal G-0 open',
    ]);
  });
});

test('the call hierarchy follows links both ways', async () => {
  const editor = await openEditor(fixture);
  const [item] = await editor.request('textDocument/prepareCallHierarchy');
  expect([item.name, item.detail]).toEqual(['R', 'Last · passed']);
  const incoming = await editor.request('callHierarchy/incomingCalls', { item });
  expect(
    incoming.map(({ from, fromRanges }) => [from.name, editor.show({ uri: from.uri, range: fromRanges[0] })]),
  ).toEqual([
    ['T', 'b.tst:1 R'],
    ['d.c:1', 'd.c:1 R'],
  ]);
  const outgoing = await editor.request('callHierarchy/outgoingCalls', { item });
  expect(outgoing.map(({ to }) => `${to.name}: ${to.detail}`)).toEqual([
    'G: Ride · refines · passed',
    'H: mitigates · passed',
    'Orphan: see · open',
  ]);
  const [{ to }] = await editor.request('callHierarchy/outgoingCalls', { item: incoming[1].from });
  expect(to.name).toBe('R');
});
