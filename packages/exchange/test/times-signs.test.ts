import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { reqif } from './deliveries.js';
import { exported, merged, replaced } from './partner.js';
import { folderWith, imported, read, succeed } from './project.js';
import { reportedItems } from './report-text.js';

const PRODUCTS = ['20*30*40 mm', 'U*I*t', '2 m*3 m and 4 m*5 m', '(a+b)*c*(d+e)', '2**8 to 2**16'];
const projectOf = (texts) =>
  folderWith({
    'weft.json': '{}',
    'a.defs': 'const Width = 30\n',
    'a.req': texts.map((text, at) => `requirement R-${at} { text: "${text}" }\n`).join(''),
  });

test('the report shows stars that multiply, and emphasis as before', async () => {
  const items = await reportedItems(projectOf([...PRODUCTS, '20*{{ Width }}*40', '*not* V*max* **2*3*4** 1**5**0']));
  expect(items.map(({ text }) => text.trim())).toEqual([...PRODUCTS, '20*30*40', 'not Vmax 2*3*4 150']);
});

test.each(['reqif', 'csv', 'rst', 'needs'])('so does %s', async (format) => {
  const sent = await succeed(projectOf(PRODUCTS), 'export', format);
  for (const text of PRODUCTS) expect(sent.replaceAll('\\', '')).toContain(text);
});

test('so does any reader of the Markdown export', async () => {
  const html = new MarkdownIt().render(
    await succeed(projectOf([...PRODUCTS, 'V*max* is 2*3*4, `a*b*c`']), 'export', 'markdown'),
  );
  for (const text of [...PRODUCTS, 'V<em>max</em> is 2*3*4, <code>a*b*c</code>']) expect(html).toContain(text);
});

test.each(['reqif', 'csv'])('an edit beside them merges from %s', async (format) => {
  const root = projectOf(['It is 20*30*40 mm wide.']);
  await merged(root, format, replaced(await exported(root, format), format, ['wide', 'large']));
  expect((await reportedItems(root))[0].text.trim()).toBe('It is 20*30*40 mm large.');
});

test('imported italics within a word stay italics', async () => {
  const { root } = await imported('v1.reqif', reqif([{ uid: 'a', id: 'B-1', text: '1<i>5</i>0 m' }]));
  expect(read(root, 'in/Brakes.req')).toContain('1<i>5</i>0 m');
});
