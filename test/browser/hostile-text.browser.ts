import { expect, test } from 'vitest';
import { commit, folderWith, put } from '../../packages/cli/test/weft.js';
import { eachPage, FORMS, openReport, openTraces } from './chromium.js';

// Whatever runs opens a dialog, and whatever becomes an element carries the mark. The browser is offline.
const TRAP = `"'></title></script></style></text><!--<script>--><img data-trap src=x onerror=alert(1)><svg data-trap onload=alert(2)>`;
const quoted = JSON.stringify(TRAP);

const MARKDOWN = [
  TRAP,
  '<script data-trap>alert(3)</script><iframe data-trap srcdoc="x"></iframe><style data-trap>*{display:none}</style>',
  '<meta data-trap http-equiv="refresh" content="0;url=gone.html"><base data-trap href="x/"><form data-trap></form>',
  '[a](javascript:alert(4)) <a href=" jAvA&#9;script:alert(5)">b</a> [c](data:text/html,x) [d]({{ Address }})',
  '<abbr title="{{ Trap }}">e</abbr> {{ Trap }} ![{{ Trap }}](trap.svg) ![](https://example.invalid/a.png)',
  '<img src="trap.svg" srcset="gone.png"><p style="background:url(gone.png)">f</p>',
  '<math><mtext><table><mglyph><style><!--</style><img title="--&gt;&lt;img data-trap src=x&gt;">',
  '<li><div><li></li></div></li><table><div><table></table></div></table><dd><div><dt></div></div></div></main>',
];

const project = {
  'a.defs': `const Trap = ${quoted}
const Address = "javascript:alert(6)"
attribute \`${TRAP}\`: Text
enum Odd { \`${TRAP}\` }
attribute status: Odd
kind \`${TRAP}\` extends requirement`,
  "<img data-trap>'.req": `document ${quoted}
section ${quoted} {
  goal \`${TRAP}\` ${quoted} { see external ${quoted}, external "javascript:alert(7)"; issues: [${quoted}]; uid: ${quoted} }
  ${MARKDOWN.map((text, i) => `requirement R-${i} { text: ${JSON.stringify(text)}; rationale: ${JSON.stringify(text)} }`).join('\n')}
  \`${TRAP}\` Last { refines \`${TRAP}\`; status: \`${TRAP}\`; \`${TRAP}\`: ${quoted}; require Trap != ${quoted} }
}`,
  'a.arch': `component C ${quoted} { part \`${TRAP}\`: D; modes { initial \`${TRAP}\`; \`${TRAP}\` -> B after 1 s when Trap == ${quoted} } }
component D`,
  'a.risk': `failure F ${quoted}\nhazard H ${quoted} { caused by F; severity: minor; likelihood: remote }`,
  'a.tst': `test T ${quoted} {\n  verifies Last\n  automated: "*"\n  steps:\n    ${TRAP} <td></div></table>\n}\nrun R { T failed ${quoted} }`,
  'trap.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="alert(8)">
    <script>alert(9)</script><image href="https://example.invalid/b.png"/></svg>`,
};

test.each(FORMS)('nothing that a project says runs, loads or leaves its place in %s', async (_, args) => {
  const root = folderWith({ 'a.tst': 'test T "Old"' });
  commit(root, 'v1');
  put(root, project);
  // With the page's policy set aside, escaping and sanitising must do the work alone.
  const { page } = await openReport(root, ['--baseline', 'v1', '--title', TRAP, ...args], { bypassCSP: true });
  const seen = [];
  for await (const name of eachPage(page)) {
    await openTraces(page);
    await page.getByRole('searchbox', { name: 'Search all items' }).fill('onerror');
    await page.locator('.found .all').waitFor();
    const strays = await page.$$eval('body *', (all) =>
      all
        .filter(
          (element) =>
            element.matches(
              '[data-trap], .item:not(.page .item), .document .item:not(.document > .item), .foot:not([id] > .foot, .item > .foot)',
            ) ||
            element.getAttributeNames().some((name) => name.startsWith('on')) ||
            /^\s*(javascript|data):/i.test(element.getAttribute('href') ?? ''),
        )
        .map(({ outerHTML }) => outerHTML.slice(0, 200)),
    );
    expect(strays, name).toEqual([]);
    seen.push(await page.locator('.page:visible').textContent());
  }
  expect(await page.locator('.brand').textContent()).toBe(TRAP);
  expect(seen.filter((text) => text.includes(TRAP)).length).toBeGreaterThan(10);
});

test.each(FORMS)('the policy of %s refuses a script that did get in', async (_, args) => {
  const { page } = await openReport(folderWith({ 'a.req': 'goal G' }), args);
  page.removeAllListeners('console');
  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', ({ effectiveDirective }) => resolve(effectiveDirective));
        window.ran = resolve;
        document.body.append(Object.assign(document.createElement('script'), { textContent: 'ran("it ran")' }));
      }),
  );
  expect(refused).toBe('script-src-elem');
});
