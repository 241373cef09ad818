import { expect, test } from 'vitest';
import { editedCsv, exported, merged } from './partner.js';
import { folderWith, read } from './project.js';

/** The literal that a text has after the partner's edit of its cell, or `conflict`. */
async function after(text, theirs) {
  const root = folderWith({
    'weft.json': '{}',
    'a.defs': 'const N = 5\nconst M = 70 g\n',
    'a.req': `requirement R-1 {\n  text: "${text}"\n}\n`,
  });
  const edited = editedCsv(await exported(root, 'csv'), ([row]) => void (row.Text = theirs));
  if ((await merged(root, 'csv', edited)).includes('conflict')) return 'conflict';
  return /text: "([^]*)"/.exec(read(root, 'a.req'))[1];
}

test.each([
  ['Use {{ N }} screws.', 'Use 5 washers and 6 screws.', 'conflict'],
  ['Use {{ N }} screws.', 'Use 5 000 screws.', 'conflict'],
  ['Use {{ N }} screws.', 'Use 3–5 screws.', 'conflict'],
  ['Use {{ N }} screws and 5 nuts.', 'Use 5 nuts.', 'conflict'],
  ['Hold {{ N }} V.', 'Hold 5 kV.', 'conflict'],
  ['The lamp weighs {{ M }}.', 'The bell weighs 70 g and the lamp weighs 80 g.', 'conflict'],
  ['From {{ M }} to 80 g.', 'From 60 g to 70 g.', 'conflict'],
  ['From {{ M }} to 80 g.', 'From 70 g to 90 g.', 'From {{ M }} to 90 g.'],
  ['Use {{ N }} screws.', 'Always use 5 screws and 6 nuts.', 'Always use {{ N }} screws and 6 nuts.'],
  ['Weigh {{ M }} with {{ N }} screws.', 'With 5 screws, weigh 70 g.', 'With {{ N }} screws, weigh {{ M }}.'],
])('a value stays bound only to its own figure: %s as %s', async (text, theirs, result) => {
  expect(await after(text, theirs)).toBe(result);
});

test.each([
  ['It is **high**.', 'It is **high**, 2*m*g.', String.raw`It is **high**, 2\*m\*g.`],
  ['It is **high**.', '2*m*g is **low**.', String.raw`2\*m\*g is **low**.`],
  ['It is **high**.', 'It is **high** <b> here.', String.raw`It is **high** \<b> here.`],
  ['It is **high** now.', '**Low** it is now.', '**Low** it is now.'],
  ['Call `a*b`.', 'Call `a*b*c`.', 'Call `a*b*c`.'],
  ['It is **high**.', '> 5 A is **high**.', String.raw`\> 5 A is **high**.`],
])('what a partner types beside markup stays plain: %s as %s', async (text, theirs, result) => {
  expect((await after(text, theirs)).replaceAll('\\\\', '\\')).toBe(result);
});
