import { expect, test } from 'vitest';
import { fromRst } from '../src/rst/from-rst.js';
import { needsJson } from './deliveries.js';
import { edit, folderWith, imported, itemsOf, succeed } from './project.js';

const needsOf = async (root) => Object.values(JSON.parse(await succeed(root, 'export', 'needs')).versions)[0].needs;

test.each([
  ['2*m*g, *one* **two** ``a*b`` 5 * 6 \\*x\\*', '2\\*m\\*g, *one* **two** `a*b` 5 * 6 \\*x\\*'],
  ['10\\ :sup:`6` of <TBD>\n> 5 A', '10<sup>6</sup> of \\<TBD> > 5 A'],
  [
    ':need:`A_1`, :ref:`it <x>`, `a <http://a.bc>`__, b_\n\n.. _b: http://b.cd',
    '[A_1](need:A_1), [it](ref:x), [a](http://a.bc), [b](http://b.cd)',
  ],
  ['#. a\n#. b\n\n   - c\n     d', '1. a\n2. b\n   - c d'],
  ['(c) x\n(d) y\n\nand\n\n3. z', '(c) x\n\n(d) y\n\nand\n\n3\\. z'],
  ['A. Smith was\nhere.', 'A. Smith was here.'],
  ['Run::\n\n  a *b*\n\n.. code-block:: c\n\n   int a;', 'Run:\n\n```\na *b*\n```\n\n```c\nint a;\n```'],
  ['.. note:: One\n   two.', '> **Note**\n>\n> One two.'],
  ['Title\n-----\n\n| a\n| b\n\n:Key: value', '### Title\n\na\\\nb\n\n**Key:** value'],
  ['.. list-table::\n   :header-rows: 1\n\n   * - a\n     - b\n   * - 1\n     -', '| a | b |\n| --- | --- |\n| 1 |  |'],
  ['+---+---+\n| a | b |\n+===+===+\n| 1 | 2 |\n+---+---+', '| a | b |\n| --- | --- |\n| 1 | 2 |'],
  ['==  ==\na   b\n==  ==\n1   2\n==  ==', '| a | b |\n| --- | --- |\n| 1 | 2 |'],
])('%j reads as Markdown', (rst, markdown) => {
  expect(fromRst(rst, expect.unreachable)).toBe(markdown);
});

test('what Markdown cannot say is shown and named, and goes back after an edit', async () => {
  const content = 'It shall hold :math:`a^2`, see :need:`it <N_2>`.\n\n.. uml::\n\n   a -> b';
  const { root, output } = await imported('needs.json', needsJson([{ id: 'N_1', content, cause: '2*m*g' }]));
  expect(output).toContain('as they are written, in: N_1');
  expect(await itemsOf(root)).toMatchObject([
    { text: expect.stringContaining('```eval-rst\n.. uml::\n\n   a -> b\n```'), attributes: { cause: '2\\*m\\*g' } },
  ]);
  edit(root, 'in/index.req', 'shall', 'must');
  edit(root, 'in/index.req', '2\\*', '3\\*');
  expect((await needsOf(root)).N_1).toMatchObject({ content: content.replace('shall', 'must'), cause: '3*m*g' });
});

test('the exports use IDs, fields, content and settings that sphinx-needs takes', async () => {
  const root = folderWith({
    'a.defs':
      'attribute duration: Text on requirement\nattribute tags: Text on requirement\nattribute cost: Integer on requirement',
    'a.req': `requirement \`3.1\` {
        text: "Call \`stop\`, [see](http://a.bc)."
        duration: "long"
        tags: "a"
        cost: 2
      }
      requirement \`3_1\` { text: "It shall."
 refines \`3.1\` }
      note N-1 { text: "Mind it." }`,
  });
  expect(await needsOf(root)).toMatchObject({
    '3_1': { refines: ['3_1_2'], tags: [] },
    '3_1_2': {
      content: 'Call :literal:`stop`, `see <http://a.bc>`__.',
      duration_value: 'long',
      tags: [],
      tags_value: 'a',
    },
  });
  const rst = await succeed(root, 'export', 'rst');
  expect(rst).toMatch(/needs_fields = \{[^]*"cost": \{"schema": \{"type":"integer"\}[^]*needs_links = \{\s+"refines"/);
  expect(rst).toContain(':refines: 3_1_2');
  expect(rst).toContain('.. note_need:: N-1');
});
