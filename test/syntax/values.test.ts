import { expect, test } from 'vitest';
import { features } from './grammar-features.js';
import { pluginOf } from './plugins.js';

async function read(feature, ...members) {
  const lowered = [];
  const { rules } = features.find(({ name }) => name === feature);
  const language = await pluginOf(rules, (node, lower) => lowered.push({ node, lower }));
  const { problems, comments } = language.read(`decision D {\n${members.join('\n')}\n}`);
  return { problems, comments, lowered, nodes: lowered.map(({ node }) => node) };
}

test('a data type rule gives a value of its type', async () => {
  const members = ['final false', 'votes 12', 'big 12345678901234567891', 'due 2026-11-03', 'signed -1.5, 0'];
  expect((await read('data type rules', ...members)).nodes).toMatchObject([
    { flag: false },
    { count: 12 },
    { big: 12345678901234567891n },
    { day: new Date(Date.UTC(2026, 10, 3)) },
    { numbers: [-1.5, 0] },
  ]);
});

test('so does a terminal', async () => {
  const { nodes } = await read('own terminals', 'a false 0x1f 007 #12');
  expect(nodes[0].values).toEqual([false, 31, 7, '#12']);
});

test('a value of several tokens has a place', async () => {
  const [{ node, lower }] = (await read('data type rules', 'path a.b')).lowered;
  expect(lower.name(node, 'path')).toEqual({ text: 'a.b', start: 18, end: 21 });
});

test('a text that has no value of its type is a mistake at its place', async () => {
  const { problems, nodes } = await read('data type rules', 'big 1.5', 'votes 1');
  expect(problems).toEqual([
    { code: 'syntax', start: 17, end: 20, message: 'A whole number must stand here, not `1.5`' },
  ]);
  expect(nodes.map(({ big, count }) => big ?? count)).toEqual([undefined, 1]);
});

test('a hidden terminal is a comment', async () => {
  const { comments, nodes } = await read('hidden terminals', 'a b % c', 'a d');
  expect(comments).toEqual([{ start: 17, end: 20 }]);
  expect(nodes).toMatchObject([{ names: ['b'] }, { names: ['d'] }]);
});

test('a part of an unordered group may stand once', async () => {
  const { problems } = await read('unordered groups', 'a cost (1) by b cost x');
  expect(problems).toMatchObject([{ code: 'syntax' }]);
});
