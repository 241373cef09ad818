import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from '../src/files/read-xml.js';
import { element, writeXml } from '../src/files/xml.js';
import { conform } from '../src/xhtml/conform.js';
import { fromMarkdown } from '../src/xhtml/from-markdown.js';
import { toPlainText } from '../src/xhtml/plain-text.js';
import { toMarkdown } from '../src/xhtml/to-markdown.js';

const same = (reference) => reference;
const sound = (markup) => conform(parseXml(`<a>${markup}</a>`).children);

test.each([
  ['<p><span style="font-family: arial">Plain</span>\n   words</p><p/>', 'Plain words'],
  ['<b>One </b><b>phrase </b>and <span style="font-style: italic">more</span>', '**One phrase** and *more*'],
  ['a<b>(b)</b>c', 'a<b>(b)</b>c'],
  [
    'H<sub>2</sub>O <u>under</u> <s>gone</s> <font color="red">hot</font>',
    'H<sub>2</sub>O <u>under</u> ~~gone~~ <span style="color:red">hot</span>',
  ],
  ['one<br/>two<br/><br/>three<br/>', 'one\\\ntwo\n\nthree'],
  ['<ul><li>a<ol><li>b</li></ol></li><li>c</li></ul>', '- a\n  1. b\n- c'],
  ['1. a_b * 2 &lt; 3 &lt;TBD&gt; *x*', '1\\. a_b * 2 < 3 \\<TBD> \\*x\\*'],
  ['<table><tr><th>a</th></tr><tr><td>b|c</td></tr></table>', '| a |\n| --- |\n| b\\|c |'],
  ['<table><tr><td colspan="2">a</td></tr></table>', '<table>\n  <tr><td colspan="2">a</td></tr>\n</table>'],
  ['<img src="a b.png" alt="x]"/> <a href="https://example.com">y</a>', '![x\\]](a%20b.png) [y](https://example.com)'],
  ['<pre>  a ``` b</pre>', '````\n  a ``` b\n````'],
])('%s reads as Markdown', (markup, markdown) => {
  expect(toMarkdown(sound(markup), same)).toBe(markdown);
});

test.each([
  ['<p>a<ul><li>b</li>c</ul></p>', '<div>a<ul><li>b</li><li>c</li></ul></div>'],
  ['<b onclick="x" align="left"><p>a</p></b>', '<div><b>a<br/></b></div>'],
  [
    '<table><td>a</td><thead><tr><th>h</th></tr></thead></table>',
    '<div><table><thead><tr><th>h</th></tr></thead><tbody><tr><td>a</td></tr></tbody></table></div>',
  ],
  ['<blockquote>a</blockquote><ul/>', '<div><blockquote><div>a</div></blockquote></div>'],
])('%s is made to fit the schema', (markup, expected) => {
  expect(writeXml(sound(markup))).toBe(expected);
});

test('the words of any XHTML survive the way to Markdown and back', () => {
  const words = fc
    .array(fc.constantFrom(...'ab1 *_`[]()<>&#!|\\~-+.:=', '&amp;', '1. ', '<b>'), { maxLength: 6 })
    .map((parts) => parts.join(''));
  const names = fc.constantFrom(...'p div b i u s code sub ul ol li table tr td br h2 blockquote a'.split(' '));
  const { contents } = fc.letrec((tie) => ({
    contents: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        words,
        fc
          .tuple(names, tie('contents'))
          .map(([name, children]) =>
            element(name, name === 'a' ? { href: 'x' } : {}, name === 'a' ? ['x', ...children] : children),
          ),
      ),
      { maxLength: 3 },
    ),
  }));
  const letters = (root) => toPlainText(root).replace(/\s/g, '');
  fc.assert(
    fc.property(contents, (children) => {
      const root = parseXml(writeXml(conform(children)));
      const markdown = toMarkdown(root, same);
      expect(letters(fromMarkdown(markdown, same)), markdown).toBe(letters(root));
    }),
    { seed: 6, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 500) },
  );
});
