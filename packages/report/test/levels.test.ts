import { expect, test } from 'vitest';
import { opened } from '../../../test/evidence/judged.js';
import { deadLinks, siteOf, visible } from './pages.js';

const site = siteOf(
  await opened({
    'weft.json': '{ "sources": "*.c", "results": "r.xml" }',
    'a.defs': 'kind software extends requirement { needs function, test }',
    'a.req': 'software SW-1\nsoftware SW-2 { status: draft }',
    'a.c':
      '// [satisfies SW-1, SW-2]\nint stop() {\n  return a<b && "</pre>";\n}\n// [verifies SW-1]\nTEST(Pump, Stops) {}',
    'r.xml': '<testsuite><testcase classname="Pump" name="Stops"/></testsuite>',
  }),
);

test('the overview has the coverage by level, in place of "tested" and "allocated"', () => {
  const text = visible(site['index.html']);
  expect(text).toContain('software | function | 2 of 2 | | | software | test | 1 of 2 | | SW-2 |');
  expect(text).toMatch(/Needs that are not covered [^|]*drafts \| 1 \| SW-2/);
  expect(text).not.toMatch(/not tested|Allocated/);
  expect(deadLinks(site)).toEqual([]);
});

test('a requirement shows its needs, and the tagged code as text', () => {
  const page = site['doc-a-req.html'];
  expect(visible(page)).toContain('Needs function: stop test: not covered');
  expect(visible(page)).toContain('Verified by (passed) Pump.Stops a.c:5');
  expect(page).toContain('int stop() {\n  return a&lt;b &amp;&amp; &quot;&lt;/pre&gt;&quot;;\n}');
});
