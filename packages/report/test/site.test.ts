import { describe, expect, test } from 'vitest';
import { load } from '../../../test/fixture.js';
import { deadLinks, siteOf, visible } from './pages.js';
import { pump } from './pump.js';

const site = siteOf(pump, { revision: { commit: '0123456789abcdef', dirty: true } });
const edited = (path, from, to) => ({ ...pump, [path]: pump[path].replace(from, to) });

describe('the overview', () => {
  const text = visible(site['index.html']);

  test('gives the revision and the verdicts', () => {
    expect(text).toContain('Revision 0123456789 with uncommitted changes · 17 items in 5 documents');
    expect(text).toContain('Requirements 1 of 3 passed (passed) 1 passed (open) 2 open');
  });

  test('counts a draft against coverage, and links to the items of each gap', () => {
    expect(text).toContain('Pump requirements system.req | 5 | 3 | 67% | 67% | 1 | 3 |');
    expect(text).toMatch(/Requirements not tested [^|]*drafts \| 1 \| R-3 Quiet/);
    expect(site['index.html']).toContain('href="items.html#:items?gap=untested"');
  });
});

test('a failed test is work to do, and its run is not', () => {
  expect(visible(siteOf(edited('pump.tst', '1.5 s', '3 s'))['index.html'])).toContain(
    'Failed tests | 1 | T-1 Stall the motor |',
  );
});

describe('a document', () => {
  const text = visible(site['doc-system-req.html']);

  test('numbers sections and items, but not notes', () => {
    expect(text).toMatch(/1 G-1 Portable .* 2 Body 2\.1 R-1 Mass .* 2\.2 Safety 2\.2\.1 R-2 Cut-off .* 3 R-3 Quiet/);
    expect(text).toContain('The cable is not counted.');
  });

  test('fills in values, and shows links in both directions, evidence and the source', () => {
    expect(text).toContain('The pump shall weigh at most 80 g; see R-2.');
    expect(text).toContain('Refined by (passed) R-1 Mass (open) R-3 Quiet');
    expect(text).toContain('Refines (open) G-1 Portable Satisfied by Pump');
    expect(text).toContain('72 g against at most 80 g (10% margin) Pump.mass = 72 g, MaxMass = 80 g');
    expect(text).toContain('requirement · system.req:4');
  });

  test('says why an item is open', () => {
    expect(text).toContain('Why open R-3 is open.');
    expect(text).toContain('Why open No test of it has passed in Field.');
    expect(text).toContain('Why open Nothing verifies or refines it.');
  });

  test('marks a suspect link at both ends', () => {
    const project = load(pump);
    const reviews = project.links.flatMap((link) => (link.type === 'verifies' ? project.reviewFor(link) : []));
    const later = load(edited('system.req', 'Cut-off', 'Quick cut-off'));
    later.setReviews(reviews);
    const pages = siteOf(later);
    expect(visible(pages['doc-pump-tst.html'])).toContain('R-2 Quick cut-off suspect');
    expect(visible(pages['doc-system-req.html'])).toContain('T-1 Stall the motor suspect');
  });
});

test('a budget adds up, with the share that is in no part', () => {
  const text = visible(site['budgets.html']);
  expect(text).toContain('Pump.mass <= MaxMass | 72 g | at most 80 g | 10% | Holds');
  expect(text).toContain('screws Screw | 4 | 2.5 g | 10 g | 14%');
  expect(text).toContain('beyond the parts | | | 12 g | 17%');
  expect(text).toContain('Total mass | 72 g');
});

test('the risk matrices place a hazard before and after mitigation, against the policy', () => {
  const [, before, after] = visible(site['risks.html']).split(/(?:Before|After) mitigation/);
  expect(before).toContain('frequent | | | | Unacceptable H-1 | Unacceptable | probable');
  expect(after).toContain('occasional | | | | | | remote | | | | H-1 | |');
  expect(after).toContain('F-3 Short | 0.5 | H-1 single point');
});

test('a hazard that nothing mitigates stays where it is', () => {
  const text = visible(siteOf(edited('system.req', 'mitigates H-1;', ''))['risks.html']);
  expect(text.match(/Unacceptable H-1/g)).toHaveLength(2);
});

test('a test shows its procedure and its measured result', () => {
  const text = visible(site['tests.html']);
  expect(text).toContain('Block the rotor. Expect: The motor stops.');
  expect(text).toContain('Passed in Bench, run Run-1, 2026-11-03 delay = 1.5 s (passed) 1.5 s against at most 2 s');
});

test('diagrams draw every part, transition and cause', () => {
  const figures = site['diagrams.html'].match(/<figure>.*?<\/figure>/gs);
  const words = figures.map((figure) => [...figure.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text).join(', '));
  expect(words).toEqual([
    'supply → power, motor, Motor, screws × 4, Screw, supply, input',
    'on supply, on supply, when supply &gt; 1, after 120 s, Off, On',
    'H-1, Fire, p = 0.51, OR, AND, F-1, Stall, p = 0.1, F-2, Fuse holds, p = 0.2, F-3, Short, p = 0.5',
  ]);
  expect(figures.join()).not.toMatch(/NaN|undefined/);
});

test('a diagram that nobody could read gives way to the list', () => {
  const steps = Array.from({ length: 400 }, (_, i) => `M${i} -> M${i + 1} after 1 s`).join('\n');
  const text = visible(siteOf({ 'a.arch': `component C { modes { initial M0\n${steps} } }` })['doc-a-arch.html']);
  expect(text).toContain('Modes of C: too large');
  expect(text).toContain('M399 → M400');
});

test('a baseline marks what changed, and what followed from it', () => {
  const now = edited('project.defs', '80 g', '70 g');
  now['system.req'] = now['system.req'].replace(/requirement R-3.*/, 'goal G-2 "Cheap"');
  const pages = siteOf(now, { baseline: { name: 'v1', project: load(pump) } });
  const text = visible(pages['changes.html']);
  expect(text).toContain('R-1 Mass | Passed | Failed');
  expect(text).toMatch(/Added G-2 Cheap .* Removed R-3 Quiet/);
  expect(pages['changes.html']).toContain('at most <del>80</del><ins>70</ins> g');
  expect(visible(pages['doc-system-req.html'])).toMatch(
    /G-1 Portable Failed .* R-1 Mass changed Failed .* G-2 Cheap added/,
  );
  expect(deadLinks(pages)).toEqual([]);
});

test('errors are shown on the overview, in their item and in a list', () => {
  const pages = siteOf({ ...edited('system.req', 'refines G-1', 'refines G-9'), 'broken.req': 'requirement {{{' });
  expect(visible(pages['index.html'])).toMatch(/The project has \d errors/);
  expect(visible(pages['doc-system-req.html'])).toMatch(
    /Refines G-9 not found .* Error .*G-9.* unresolved-reference, line 6/,
  );
  expect(visible(pages['doc-broken-req.html'])).toContain('syntax, line 1');
  expect(visible(pages['problems.html'])).toContain('| R-1 | system.req:6 unresolved-reference');
});

test('a project cut off at any line still gets a report', () => {
  for (const [path, text] of Object.entries(pump)) {
    for (const { index } of text.matchAll(/.{3}\n/g)) {
      const pages = siteOf(
        { ...pump, [path]: text.slice(0, index) },
        { baseline: { name: 'v1', project: load(pump) } },
      );
      expect(deadLinks(pages)).toEqual([]);
    }
  }
});

test('an empty project has an overview', () => {
  expect(visible(siteOf({})['index.html'])).toContain('0 items in 0 documents');
});

test('the same project gives the same files, and no link is dead', () => {
  expect(siteOf(Object.fromEntries(Object.entries(pump).reverse()))).toEqual(siteOf(pump));
  expect(deadLinks(site)).toEqual([]);
  expect(deadLinks(siteOf(pump, { singleFile: true }))).toEqual([]);
});

test('a page of a project with many documents lists only those near its own', () => {
  const pages = siteOf(
    Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`part-${i % 2}/d${i}.req`, `goal G-${i}`])),
  );
  const [navigation] = /<nav class="side".*?<\/nav>/s.exec(pages['doc-part-1-d201-req.html']);
  expect(navigation).toContain('aria-current="page" title="part-1/d201.req"');
  expect(navigation).toContain('140 more');
  expect(deadLinks(pages)).toEqual([]);
});
