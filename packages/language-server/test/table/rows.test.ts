import { expect, test } from 'vitest';
import { openSheet } from './sheet.js';

const FIRST = `  // weft-ignore unjustified: given
  requirement S-1 {
    text: """
      One
        two
      """
  } // checked`;
const TEXT = `document "D" { prefix: "S" }

section Top "Top" {
${FIRST}

  requirement S-2 "Two"
}

section End "End"
`;

test('a new item gets the next ID that nothing cites, and the pasted cells', async () => {
  const { change } = await openSheet(TEXT, { 'b.tst': 'test T { verifies S-4 }' });
  const cells = [
    { row: 1, column: 'title', value: 'New' },
    { row: 'End', column: 'title', value: 'Last' },
  ];
  expect(await change({ add: { row: 'S-2', where: 'after', kind: 'requirement', count: 2 }, cells })).toMatchObject({
    text: TEXT.replace('"Two"', '"Two"\n\n  requirement S-3\n\n  requirement S-5 "New"').replace('"End"', '"Last"'),
    row: 4,
  });
});

test.each([
  ['', 'a.req', {}, 'goal', 'goal G-1\n'],
  ['term A\nterm B // b', 'a.defs', {}, 'term', 'term A\nterm B // b\nterm Term1\n'.trimEnd()],
  ['section S\r\n', 'a.req', { row: 'S', where: 'into' }, 'section', 'section S {\r\n  section ""\r\n}\r\n'],
])('an item is added to %j', async (text, path, place, kind, expected) => {
  const { change } = await openSheet(text, {}, path);
  expect((await change({ add: { where: 'after', ...place, kind, count: 1 }, cells: [] })).text).toBe(expected);
});

test('an item moves with its comments, and moves back to the same text', async () => {
  const { change, cell } = await openSheet(TEXT);
  expect(await change({ move: ['S-1'], to: { row: 'S-2', where: 'after' } })).toMatchObject({
    text: TEXT.replace(`${FIRST}\n\n`, '').replace('"Two"', `"Two"\n\n${FIRST}`),
    row: 3,
  });
  const { text } = await change({ move: ['S-1'], to: { row: 'Top', where: 'after' } });
  expect(text).toContain(`}\n\n${FIRST.replace(/^ {2}/gm, '')}\n\nsection End`);
  expect((await cell('S-1', 'attribute:text')).text).toBe('One\n  two');
  expect((await change({ move: ['S-1'], to: { row: 'S-2', where: 'before' } })).text).toBe(TEXT);
});

test('an item is deleted with its comments, and a section only with all that it holds', async () => {
  const { change } = await openSheet(TEXT);
  await expect(change({ remove: ['Top', 'S-1'] })).rejects.toThrow('Top holds S-2');
  expect((await change({ remove: ['S-1'] })).text).toBe(TEXT.replace(`${FIRST}\n\n`, ''));
  expect((await change({ remove: ['Top', 'S-2', 'End'] })).text).toBe('document "D" { prefix: "S" }\n');
});

test('a move that would change a full name is refused', async () => {
  const { change } = await openSheet('component A { function F }\ncomponent B { function G }', {}, 'a.arch');
  await expect(change({ move: ['A.F'], to: { row: 'B.G', where: 'after' } })).rejects.toThrow('another full name');
  await expect(change({ move: ['A.F'], to: { row: 'B', where: 'after' } })).rejects.toThrow('cannot stand there');
  await expect(change({ move: ['A'], to: { row: 'A.F', where: 'after' } })).rejects.toThrow('there already');
});

test('pasted rows may bring their own IDs and kinds', async () => {
  const { change } = await openSheet('note N-1\nnote N-2\n');
  const paste = (...rows) =>
    change({
      add: { where: 'after', kind: 'note', count: rows.length },
      cells: rows.flatMap((cells, row) => Object.entries(cells).map(([column, value]) => ({ row, column, value }))),
    });
  await expect(paste({ id: 'N-2' })).rejects.toThrow('N-2 is taken');
  await expect(paste({ id: 'a' }, { id: 'a' })).rejects.toThrow('a is taken');
  const { text } = await paste({ id: '' }, { id: 'N-3' }, { id: '1.2', kind: 'goal', title: 'G' });
  expect(text).toBe('note N-1\nnote N-2\nnote N-4\nnote N-3\ngoal `1.2` "G"\n');
});
