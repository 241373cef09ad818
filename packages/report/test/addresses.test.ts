import { expect, test } from 'vitest';
import { anchorOf } from '../src/addresses.js';
import { deadLinks, siteOf } from './pages.js';

const addresses = (html) => [...html.matchAll(/href="index\.html#([^":][^"]*)"/g)].map(([, anchor]) => anchor);

test.each([
  ['a.b.SYS-1', 'a.b.SYS-1'],
  ['Größe', 'Größe'],
  ['要求-1', '要求-1'],
  ['AC-2(1)', 'AC-2~28~1~29~'],
  ['a b#?%', 'a~20~b~23~~3f~~25~'],
  ['~20~', '~7e~20~7e~'],
  [':items', '~3a~items'],
])('the address of %s is %s', (id, anchor) => {
  expect(anchorOf(id)).toBe(anchor);
});

test('an address does not depend on the file', () => {
  expect(addresses(siteOf({ 'a.req': 'goal G-1' })['doc-a-req.html'])).toEqual(['G-1']);
  expect(addresses(siteOf({ 'x/b.req': 'section "S" { goal G-1 }' })['doc-x-b-req.html'])).toEqual(['G-1']);
});

test('items that differ by case, or not at all, have an address each', () => {
  expect(addresses(siteOf({ 'a.req': 'goal g\ngoal G\ngoal G' })['doc-a-req.html'])).toEqual(['g', 'G', 'G:2']);
});

test('documents whose paths look alike have a file each, whatever the file system', () => {
  const paths = ['a/b.req', 'a-b.req', 'A/B.req', '要求.req', '仕様.req', 'index.req', `${'long/'.repeat(80)}a.req`];
  const site = siteOf(Object.fromEntries(paths.map((path, i) => [path, `goal G-${i}`])));
  const pages = Object.keys(site).filter((path) => path.startsWith('doc-'));
  expect(pages).toHaveLength(paths.length);
  for (const page of pages) expect(page).toMatch(/^[a-z\d-]{1,120}\.html$/);
  expect(deadLinks(site)).toEqual([]);
});
