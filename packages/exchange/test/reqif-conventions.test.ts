import { expect, test } from 'vitest';
import { chapter, quiet, reqif, stop } from './deliveries.js';
import { checked, deliver, edit, imported, itemsOf, put, succeed, weft } from './project.js';
import { describeReqif } from './reqif-oracle.js';

const textOf = async (text) => {
  const { root, output } = await imported('a.reqif', reqif([{ uid: 'a', id: 'B-1', text }]));
  return { output, text: (await itemsOf(root))[0].text };
};

test.each([
  ['10 <span style="font-family: \'Symbol\', serif"><b>m</b></span>s', '10 **μ**s'],
  ['5 k<font face="Symbol">W \uF0B1</font>', '5 kΩ ±'],
  ['<p style="font: 10pt Symbol">a<span style="font-family:Arial">a</span></p>', 'αa'],
  ['<ol type="a" start="3"><li>x</li><li value="9"><p>y</p></li></ol>', 'c. x\n\ni. y'],
  [
    '<ol start="5"><li>x<ul><li>a<ul><li>b</li></ul></li></ul></li><li>y</li></ol>',
    '5\\. x\n\n> - a\n>   - b\n\n6\\. y',
  ],
  ['<ol start="5"><li>x</li><ol><li>a</li></ol><li>y</li></ol>', '5\\. x\n\n> 1. a\n\n6\\. y'],
  ['<ol style="list-style-type: upper-roman"><li>x</li><li>y</li></ol>', 'I. x\n\nII. y'],
  ['<ol><li>x</li></ol><p/><ol><li>y</li></ol>', '1. x\n\n1\\. y'],
  ['<ul><li style="text-decoration: line-through">7 m</li></ul>', '- ~~7 m~~'],
])('%s says what its styles make it say', async (markup, markdown) => {
  expect((await textOf(markup)).text).toBe(markdown);
});

test.each([
  ['<span style="font-family: Wingdings">ü</span>', /Wingdings.*: B-1/],
  ['<span style="display: none">old</span> new', /hides is shown here: B-1/],
])('%s is named', async (markup, note) => {
  expect((await textOf(markup)).output).toMatch(note);
});

test('a title keeps an exponent, and leaves out what is struck', async () => {
  const xml = reqif([{ ...stop, title: '', answer: '<del>7</del>5 m, 10<sup>6</sup> times' }]);
  const { root, output } = await imported('a.reqif', xml.replace('Supplier Comment', 'Title'));
  expect(await itemsOf(root)).toMatchObject([{ title: '5 m, 10⁶ times' }]);
  expect(output).toMatch(/struck-out words.*: B-1/);
});

test('a deleted object is dropped, goes back as it came, and may be restored', async () => {
  const xml = (flag) =>
    reqif([{ ...stop, cost: flag }, quiet])
      .replaceAll('INTEGER', 'BOOLEAN')
      .replace(/<DEFAULT-VALUE>.*<\/DEFAULT-VALUE>/, '')
      .replace('"Cost"', '"ReqIF.ForeignDeleted"');
  const { root, output } = await imported('a.reqif', xml(true));
  expect(output).toContain('status dropped: B-1');
  expect((await itemsOf(root)).map(({ verdict }) => verdict ?? 'none')).toEqual(['none', 'open']);
  const back = describeReqif(Buffer.from(await succeed(root, 'export', 'reqif')));
  expect(back.objects).toEqual(describeReqif(Buffer.from(xml(true))).objects);
  await deliver(root, 'a.reqif', xml(false));
  expect((await itemsOf(root))[0].attributes.status).toBe('draft');
});

test('a table is one requirement that shows its cells, and they go back in their places', async () => {
  const row = (uid, ...texts) => ({ uid, children: texts.map((text, index) => ({ uid: uid + index, text })) });
  const table = { uid: 't', id: 'T-1', children: [row('tr', 'Speed', 'Way'), row('ts', '20 km/h', '<b>7</b> m')] };
  const xml = reqif([chapter(stop, table)]).replaceAll('IDENTIFIER="node-t', 'IS-TABLE-INTERNAL="true" $&');
  const { root } = await imported('a.reqif', xml);
  await checked(root);
  const open = (await itemsOf(root)).filter(({ verdict }) => verdict);
  expect(open.map(({ id }) => id)).toEqual(['B-1', 'T-1']);
  expect(open[1].attributes.table).toBe('| Speed | Way |\n| --- | --- |\n| 20 km/h | **7** m |');
  const [back, sent] = [await succeed(root, 'export', 'reqif'), xml].map((text) => describeReqif(Buffer.from(text)));
  expect([back.objects, back.specifications]).toEqual([sent.objects, sent.specifications]);
});

test('an edited text keeps its embedded file, the size of its preview and the numbers of its list', async () => {
  const object =
    '<object data="a b.rtf" type="application/rtf"><object data="a.png" type="image/png" width="20">curve</object></object>';
  const { root } = await imported('a.reqif', reqif([quiet]));
  put(root, { 'a b.rtf': 'rtf', 'a.png': 'png' });
  await deliver(root, 'a.reqif', reqif([{ ...quiet, text: `It shall be quiet. ${object}` }]));
  edit(root, 'in/Brakes.req', 'It shall', '3. It must');
  const answer = (await succeed(root, 'export', 'reqif')).replaceAll('xhtml:', '');
  expect(answer).toContain(`3. It must be quiet. ${object}`);
});

test('an export names the values that the delivery does not allow', async () => {
  const xml = reqif([{ ...stop, cost: 5 }, quiet])
    .replace('"datatype-title" ', '$&MAX-LENGTH="6" ')
    .replace('"datatype-cost" ', '$&MIN="0" MAX="9" ')
    .replace('"definition-text" ', '$&IS-EDITABLE="false" ');
  const { root } = await imported('a.reqif', xml);
  expect((await weft(root, 'export', 'reqif')).stderr).toBe('');
  for (const [from, to] of [
    ['"Stop"', '"Stopping"'],
    ['cost: 5', 'cost: 10'],
    ['be quiet', 'be still'],
  ])
    edit(root, 'in/Brakes.req', from, to);
  const { stdout, stderr } = await weft(root, 'export', 'reqif');
  expect(stderr).toContain('B-1 "Name" (8 characters, and MAX-LENGTH is 6), B-1 "Cost" (10, and MAX is 9)');
  expect(stderr).toMatch(/not editable.*: B-3 "Text"\n/);
  expect(stdout).toContain('THE-VALUE="Stopping"');
});
