import { expect, test } from 'vitest';
import { fromRst } from '../src/rst/from-rst.js';
import { toRst } from '../src/rst/to-rst.js';
import { fromMarkdown } from '../src/xhtml/from-markdown.js';
import { reqif } from './deliveries.js';
import { imported, itemsOf } from './project.js';

async function shown(text) {
  const { root, output } = await imported('a.reqif', reqif([{ uid: 'a', id: 'A-1', text }]));
  return { text: (await itemsOf(root))[0].text, notes: output.match(/note: .*/g) ?? [] };
}

test.each([
  ['See <span class="polarion-rte-link" data-type="workItem" data-item-id="P-7"/>.', 'See P-7.', /only the other tool/],
  [
    'See <span class="polarion-rte-link" data-item-id="P-7" data-scope="car"> </span>.',
    'See car/P-7.',
    /only the other/,
  ],
  ['See <span class="polarion-rte-link" data-item-id="P-7" data-custom-label="this"/>.', 'See this.', /only the other/],
  [
    'If <img class="polarion-rte-formula" src="data:image/svg+xml;base64,AA" data-source="a^2"/>.',
    'If `a^2`.',
    /formulas/,
  ],
  ['If <span class="polarion-rte-formula" data-source="\\frac12"/>.', 'If `\\frac12`.', /formulas/],
  ['If <math><mfrac><mn>1</mn><msup><mi>x</mi><mn>2</mn></msup></mfrac></math>.', 'If `(1/(x^2))`.', /formulas/],
  ['As <img/> shows.', 'As [picture] shows.', /drawings/],
  ['Pull <span style="text-decoration: overline">CS</span> low.', 'Pull C̅S̅ low.', /Overlined/],
  ['Pull <b style="border-top: 1px solid black">WE</b> low.', 'Pull **W̅E̅** low.', /Overlined/],
  ['10<span style="position: relative; top: -0.5em">6</span>', '10<sup>6</sup>', /offset/],
  ['10<span style="vertical-align: 4pt">6</span>', '10<sup>6</sup>', /offset/],
  ['10<span style="vertical-align: top; font-size: 70%">6</span>', '10<sup>6</sup>', /offset/],
  ['H<span style="position:relative;top:3.0pt;mso-text-raise:-3.0pt">2</span>O', 'H<sub>2</sub>O', /offset/],
])('%s is shown, and its object is named', async (markup, expected, note) => {
  const { text, notes } = await shown(markup);
  expect(text).toBe(expected);
  expect(notes).toEqual([expect.stringMatching(note)]);
  expect(notes[0]).toMatch(/: A-1$/);
});

test.each([
  ['A <span style="position:relative;top:1px">word</span><span id="mark"/>', 'A word'],
  ['<ol><li>A</li><ol><li>B</li></ol><li>C</li></ol>', '1. A\n   1. B\n2. C'],
  ['<ol type="a"><li>A</li> <ol type="i"><li>B</li></ol> <li>C</li></ol>', 'a. A\n\n> i. B\n\nb. C'],
  ['<ol><ol type="a"><li>A</li></ol><li>B</li></ol>', '> a. A\n\n1\\. B'],
  ['<ol type="a"><li>A<ol><li>B</li></ol></li></ol><ol><li>C</li></ol>', 'a. A\n\n> 1. B\n\n1. C'],
  [
    '<ol><li>A<ol type="a"><li>B<ol type="a"><li>C</li></ol></li><li>D</li></ol></li></ol>',
    '1. A\n\n   a. B\n\n   > a. C\n\n   b. D',
  ],
  ['<ul style="list-style-type: lower-alpha"><li>A</li><li>B</li></ul>', 'a. A\n\nb. B'],
  ['<ol reversed="reversed"><li>A</li><li>B</li></ol>', '2\\. A\n\n1\\. B'],
])('%s keeps its numbers and words', async (markup, text) => {
  expect(await shown(markup)).toEqual({ text, notes: [] });
});

test.each([
  ['a. A\n#. B\n#. C', 'a. A\n\nb. B\n\nc. C'],
  ['(i) A\n(#) B', '(i) A\n\n(ii) B'],
  ['h. A\ni. B\n#. C', 'h. A\n\ni. B\n\nj. C'],
  ['IV. A\n#. B', 'IV. A\n\nV. B'],
  ['3. A\n#. B\n#) C', '3\\. A\n\n4\\. B\n\n1\\) C'],
  ['a. A\n\n   a. B\n   #. C\n\n#. D', 'a. A\n\n> a. B\n>\n> b. C\n\nb. D'],
])('the list %j of a need keeps its numbers', (rst, markdown) => {
  expect(fromRst(rst, () => {})).toBe(markdown);
});

const rstOf = (markdown) => toRst(fromMarkdown(markdown, (address) => address));

test.each([
  ['# 10<sup>6</sup> at ~~7~~ 5 m', '.. rubric:: 10\\ :sup:`6` at [struck out: 7] 5 m'],
  ['[10<sup>6</sup> ~~old~~](https://example.com)', '`10⁶ [struck out: old] <https://example.com>`__'],
  ['<tt>V<sub>max</sub><del>1</del></tt>', ':literal:`V_max[struck out: 1]`'],
  ['<pre>10<sup>6</sup><br><s>7</s>5</pre>', '::\n\n   10⁶\n   [struck out: 7]5'],
  ['~~10<sup>6</sup>~~', '[struck out: 10⁶]'],
  ['e<sup>x<sup>2</sup></sup>', 'e\\ :sup:`x²`'],
  ['<p style="text-decoration:line-through">Old</p>', '[struck out: Old]'],
  ['10<span style="vertical-align:super">6</span>', '10\\ :sup:`6`'],
  ['<ol type="a"><li>A</li><ol><li>B</li></ol><li>C</li></ol>', '\\ a. A\n\n..\n\n   #. B\n\n\\ b. C'],
])('%s keeps its meaning in reStructuredText', (markdown, rst) => {
  expect(rstOf(markdown)).toBe(rst);
});

test('merged cells leave the others in their columns in reStructuredText', () => {
  const rows = [
    '<td rowspan="2">A</td><td>B</td><td>C</td>',
    '<td>D</td><td>E</td>',
    '<td colspan="2">F</td><td>G</td>',
  ];
  expect(rstOf(`<table><tr>${rows.join('</tr><tr>')}</tr></table>`).replace(/\s+/g, ' ')).toBe(
    '.. list-table:: * - A - B - C * - A - D - E * - F - - G',
  );
});
