import { expect, test } from 'vitest';
import { withVisibleBreaks } from '../src/markdown/hard-breaks.ts';
import { fromRst } from '../src/rst/from-rst.ts';

const convert = (text) => fromRst(text, () => {});

test('the backslash of an empty cell is no text', () => {
  expect(convert('==  ==\nA   B\n==  ==\n\\   2\n==  ==')).toBe('| A | B |\n| --- | --- |\n|  | 2 |');
});

test.each([
  '.. list-table::\n   :header-rows: 1\n\n   * - A\n   * - - x\n       - y',
  '+-----+\n| A   |\n+=====+\n| - x |\n+-----+',
])('%#: a table in HTML keeps its header', (text) => {
  expect(convert(text).match(/<t[hd]>/g)).toEqual(['<th>', '<td>']);
});

test('a comment is reported, and a target is not', () => {
  const found = [];
  const text = fromRst('.. hidden\n\n.. _here:\n\n..\n\nText', (what) => found.push(what));
  expect([text, found]).toEqual(['Text', ['comment']]);
});

test('a line break of two spaces becomes a backslash, but not in code', () => {
  expect(withVisibleBreaks('- a  \n  b  \n\n`c  \nd`\n\n```\ne  \nf\n```')).toBe(
    '- a\\\n  b  \n\n`c  \nd`\n\n```\ne  \nf\n```',
  );
});
