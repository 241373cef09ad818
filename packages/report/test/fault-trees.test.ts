import { expect, test } from 'vitest';
import { deadLinks, siteOf, visible } from './pages.js';

const site = siteOf({
  'a.risk': `failure Supply { probability: 0.01 }
    failure A { probability: 0.1 }
    failure B { probability: 0.2 }
    failure Lane "Lane is lost" { caused by A or Supply }
    hazard H { caused by Supply or 2 of (Lane, B, Lane and not B) }
    hazard Idle { caused by not A }`,
});

test('a named gate is drawn once, with votes and negations', () => {
  const text = visible(site['diagrams.html'].replace(/<title>.*?<\/title>/g, ''));
  expect(text).toContain('OR Supply p = 0.01 2/3 Lane Lane is lost p = 0.109 OR A p = 0.1 Supply p = 0.01 B');
  expect(text).toContain('AND Lane Lane is lost p = 0.109 NOT B p = 0.2');
  expect(deadLinks(site)).toEqual([]);
});

test('failures are ranked by what they contribute', () => {
  const text = visible(site['doc-a-risk.html']);
  expect(text).toMatch(/A \| 0\.1 \| 90\.8 % \| .*Supply \| 0\.01 \| 8\.26 % \| .*B \| 0\.2 \| 0 % \|/);
  expect(text).toMatch(/Minimal cut sets (\(\w+\) )?Supply (\(\w+\) )?A /);
  expect(text).toContain('It occurs while nothing has failed');
});

test('a tree that doubles at each of 200 gates is drawn in part', () => {
  const gates = Array.from(
    { length: 200 },
    (_, i) => `failure G${i} { caused by (G${i + 1} or A) and (G${i + 1} or B) }`,
  );
  const leaves = ['A', 'B', 'G200'].map((name) => `failure ${name} { probability: 0.5 }`);
  const text = visible(
    siteOf({ 'a.risk': ['hazard H { caused by G0 }', ...gates, ...leaves].join('\n') })['diagrams.html'],
  );
  expect(text).toContain('p = 0.625');
  expect(text).toContain('G3');
  expect(text).not.toContain('G100');
});
