import { expect, test } from 'vitest';
import { cellsIn, tabSeparated } from '../../src/table/clipboard.js';

test.each([
  ['', []],
  [
    'a\tb\r\nc\t\r\n',
    [
      ['a', 'b'],
      ['c', ''],
    ],
  ],
  ['a\n\nb\t', [['a'], [''], ['b', '']]],
  ['"two\r\nlines"\t"say ""x"""', [['two\nlines', 'say "x"']]],
  ['"Quoted"\t"Half" of it\t5" wide', [['"Quoted"', '"Half" of it', '5" wide']]],
  ['"open\tb\nc', [['"open', 'b'], ['c']]],
])('%j is read as a spreadsheet means it', (text, cells) => {
  expect(cellsIn(text)).toEqual(cells);
});

test('what is copied reads back, and is no formula', () => {
  const rows = [
    ['"a"', 'b\tc', 'd\ne'],
    ['-5 g', '', 'f"'],
  ];
  expect(cellsIn(tabSeparated(rows))).toEqual(rows);
  expect(tabSeparated([['=A1', '@x', '-1+A1', '+cmd']])).toBe("'=A1\t'@x\t'-1+A1\t'+cmd");
});
