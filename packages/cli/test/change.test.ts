import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { commit, folderWith, git, put, weft } from './weft.js';

const files = {
  'weft.json': '{ "sources": ["*.c"] }',
  'a.defs': 'const Limit = 10 g',
  'a.arch':
    'component Cell { property mass = 4 g }\ncomponent Box { part cells: Cell[2]; property mass = total(mass) }',
  'a.req': 'requirement M "Mass" { method: analysis; require Box.mass <= Limit }',
  'a.c': '\n// [satisfies M]',
};

function changed(edit) {
  const root = folderWith(files);
  commit(root, 'v1');
  put(root, edit);
  return root;
}

const heavier = { 'a.arch': files['a.arch'].replace('4 g', '6 g') };

test('impact follows a figure into the source files, and says by which way', async () => {
  expect((await weft(folderWith(files), 'impact', 'Cell.mass')).stdout).toMatchInlineSnapshot(`
    "Affected  Kind         Way                Place
    Box.mass  property     adds up Cell.mass  a.arch:2
    M         requirement  uses Box.mass      a.req:1
    a.c       source tag   satisfies M        a.c:2

    A change to Cell.mass reaches 1 item, 1 definition and 1 source file.
    "
  `);
});

test('impact as JSON, of several names, and of a name that is ambiguous', async () => {
  const root = folderWith(files);
  expect(JSON.parse((await weft(root, 'impact', 'Limit', 'M', '--format', 'json')).stdout).affected).toEqual([
    {
      kind: 'source tag',
      file: 'a.c',
      line: 2,
      scope: { kind: 'file', line: 1, endLine: 2 },
      way: 'link',
      link: 'satisfies',
      through: 'M',
    },
  ]);
  expect(await weft(root, 'impact', 'mass')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cell.mass or Box.mass'),
  });
});

test('diff compares with the work tree, which it leaves alone [verifies WEFT-7]', async () => {
  const root = changed(heavier);
  expect((await weft(root, 'diff', 'v1')).stdout).toMatchInlineSnapshot(`
    "Changes from v1 to the work tree

    changed component Cell  a.arch:1
      property mass: 4 g → 6 g
      affects Box.mass, M, a.c:2

    Values
      Cell.mass  4 g  →  6 g
      Box.mass   8 g  →  12 g

    Margins
      M  8 g against at most 10 g (20% margin)  →  12 g against at most 10 g (20% over)

    Verdicts
      M  passed  →  failed  Mass

    1 changed; 2 values and 1 verdict differ.
    "
  `);
  expect(git(root, 'status', '--porcelain')).toBe('M a.arch');
});

test('diff compares two revisions, whatever the work tree holds', async () => {
  const root = changed({ ...heavier, 'b.req': 'goal G' });
  commit(root, 'v2');
  put(root, { 'a.req': '' });
  expect(JSON.parse((await weft(root, 'diff', 'v1', 'v2', '--format', 'json')).stdout)).toMatchObject({
    summary: { added: 1, removed: 0, changed: 1 },
    changes: [
      { status: 'changed', id: 'Cell', fields: [{ name: 'property mass', before: '4 g', after: '6 g' }] },
      { id: 'G' },
    ],
    margins: [{ id: 'M', before: { margin: 0.2 }, after: { margin: -0.2 } }],
    verdicts: [{ id: 'M', before: 'passed', after: 'failed' }],
  });
  expect((await weft(root, 'diff', 'v2..v2')).stdout).toBe('No changes from v2 to v2.\n');
});

test('diff warns where an error or missing results distort it', async () => {
  const root = changed({ 'a.defs': 'const Limit = (', 'r.xml': '<testsuite><testcase name="a"/></testsuite>' });
  const { stderr } = await weft(root, 'diff', 'v1', '--results', 'r.xml');
  expect(stderr).toContain('The work tree has 1 file that cannot be read in full, such as a.defs');
  expect(stderr).toContain('Revision v1 has no JUnit results');
});

test('diff needs a repository and a revision that exists', async () => {
  expect(await weft(changed({}), 'diff', 'v2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no revision "v2"'),
  });
  expect(await weft(folderWith(files), 'diff', 'HEAD')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not in a git'),
  });
});

test("in Markdown, users' text stays text", async () => {
  const title = '<img src=x> **b** [a](b) `c` | @team #12 https://example.com &amp; ~~d~~ \\ ![e](f)';
  const item = `requirement \`<b>|*x*\` ${JSON.stringify(title)} { require false; text: "one\\n\\n# Two\\n- three" }`;
  const { stdout } = await weft(changed({ 'b.req': item }), 'diff', 'v1', '--format', 'markdown');
  const markdown = new MarkdownIt({ html: true, linkify: true });
  const html = markdown.render(stdout);
  expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(
    new Set('h3 h4 p table thead tbody tr th td ul li code strong'.split(' ')),
  );
  const shown = markdown.utils.unescapeAll(html.replace(/<[^>]*>/g, '').replaceAll('\\', '\\\\'));
  expect(shown).toContain(`<b>|*x* ${title}\nnone\nfailed`);
  expect(html).toContain('<code>@team</code> <code>#12</code>');
});

test('the Markdown fits in a comment, and says what it left out', async () => {
  const many = Array.from({ length: 3000 }, (_, i) => `requirement R${i} "A title" { require false }`).join('\n');
  const { stdout } = await weft(changed({ 'b.req': many }), 'diff', 'v1', '--format', 'markdown');
  expect(stdout.length).toBeLessThan(65_536);
  expect(stdout).toMatch(/3,000 added[^]*more rows did not fit[^]*more changes did not fit/);
});
