import { describe, expect, test } from 'vitest';
import { load } from '../../../test/fixture.js';
import { renderReport } from '../src/index.js';
import { PNG, siteOf } from './pages.js';

const project = (text) => ({
  'docs/a.req': `goal G { text: ${JSON.stringify(text)} }\ngoal Other "A \\"title\\""`,
  'a.defs': 'const Bad = "javascript:alert(1)"\nconst Good = "https://example.com/a"\nconst Tag = "\\"><b>"',
});

function rendered(text, options?) {
  const html = siteOf(project(text), options)['doc-docs-a-req.html'];
  return /<section class="prose">(.*)<\/section>/s.exec(html)[1].replace(/^<p>|<\/p>$|\n/gm, '');
}

test.each([
  ['**bold** and `a<b`', '<strong>bold</strong> and <code>a&lt;b</code>'],
  ['H<sub>2</sub>O', 'H<sub>2</sub>O'],
  ['Send a List<Item> to <name>', 'Send a List&lt;Item&gt; to &lt;name&gt;'],
  ['See main.rs', 'See main.rs'],
  ['See https://example.com', 'See <a href="https://example.com" rel="noopener noreferrer">https://example.com</a>'],
  ['See [[Other]]', 'See <a href="doc-docs-a-req.html#Other" title="A &quot;title&quot;">Other</a>'],
  ['[a]({{ Good }})', '<a href="https://example.com/a" rel="noopener noreferrer">a</a>'],
  ['*{{ 1 + 1 }}*', '<em><span class="value whole">2</span></em>'],
  ['# Heading', '<p class="heading">Heading'],
])('%s is shown as meant', (text, html) => {
  expect(rendered(text)).toBe(html);
});

test('a table keeps its alignment', () => {
  expect(rendered('| a |\n| --: |\n| 1 |')).toContain('<td style="text-align:right">1</td>');
});

test.each([
  ['<script>alert(1)</script>', '&lt;script&gt;alert(1)&lt;/script&gt;'],
  ['a <b onclick="alert(1)" style="position:fixed" id="G" class="badge passed">b</b>', 'a <b>b</b>'],
  ['[a](javascript:alert(1))', '<span class="unlinked" title="javascript:alert(1)">a</span>'],
  ['[a]({{ Bad }})', '<span class="unlinked" title="javascript:alert(1)">a</span>'],
  ['[a](file:///etc/passwd)', '<span class="unlinked" title="file:///etc/passwd">a</span>'],
  ['[a](//example.com)', '<span class="unlinked" title="//example.com">a</span>'],
  ['a <abbr title="{{ Tag }}[[Other]]">b</abbr>', 'a <abbr title="&quot;&gt;&lt;b&gt;Other">b</abbr>'],
  ['{{ Tag }}', '<span class="value whole">&quot;&gt;&lt;b&gt;</span>'],
  ['a \uFDD00\uFDD1 <b>open', 'a 0 <b>open</b>'],
  ['</div></main>a', '&lt;/main&gt;a'],
])('%s stays harmless', (text, html) => {
  expect(rendered(text)).toBe(html);
});

describe('an image', () => {
  const stored = new Map([
    ['docs/img/a b.png', PNG],
    ['top.png', PNG],
    ['docs/a.svg', Buffer.from('<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>')],
    ['docs/secret.png', Buffer.from('password')],
  ]);
  const readImage = (path) => stored.get(path);

  test('is found from its file or from the root, and copied once', () => {
    const site = siteOf(project('![A](img/a%20b.png) ![](<./img/a b.png>) ![](../top.png) ![](top.png)'), {
      readImage,
    });
    expect(Object.keys(site).filter((path) => path.startsWith('images/'))).toEqual([
      'images/docs-img-a-b-png.png',
      'images/top-png.png',
    ]);
    expect(site['doc-docs-a-req.html']).toContain('<img src="images/docs-img-a-b-png.png" alt="A" />');
  });

  test('is part of the page in a single file, and always if it is an SVG', () => {
    const single = siteOf(project('![](top.png)'), { readImage, singleFile: true });
    expect(Object.keys(single)).toEqual(['index.html']);
    expect(single['index.html']).toContain(`src="data:image/png;base64,${PNG.toString('base64')}"`);
    expect(rendered('![](a.svg)', { readImage })).toMatch(/^<img src="data:image\/svg\+xml;base64,/);
  });

  test.each([
    ['https://example.com/a.png', 'outside the project'],
    ['//example.com/a.png', 'outside the project'],
    ['../../a.png', 'outside the project'],
    ['C:/a.png', 'outside the project'],
    ['gone.png', 'not found in the project'],
    ['secret.png', 'not a picture that browsers show'],
  ])('at %s is only named', (source, fault) => {
    const asked = [];
    const options = { title: '', readImage: (path) => (asked.push(path), readImage(path)) };
    const text = `Before ![Plan](${source}) after`;
    expect(rendered(text, options)).toBe(
      `Before <span class="absent">Image “Plan” not shown: ${source} is ${fault}</span> after`,
    );
    expect(renderReport(load(project(text)), options).missingImages).toEqual([{ file: 'docs/a.req', source, fault }]);
    if (fault === 'outside the project') expect(asked).toEqual([]);
  });
});
