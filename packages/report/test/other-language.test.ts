import { expect, test } from 'vitest';
import { languages, load } from '../../../test/fixture.js';
import { deadLinks, siteOf, visible } from './pages.js';

test('the items and links of a language that the report has never heard of are shown', () => {
  const vocabulary = {
    kinds: [{ name: 'decision', description: '' }],
    links: [{ name: 'cites', description: '', from: ['decision'], to: ['goal'], reverse: 'citedBy' }],
  };
  const project = load({ 'a.req': 'goal G-1 "Light"' }, [
    ...languages,
    { name: 'decisions', extension: '.adr', vocabulary, rules: [] },
  ]);
  const text = 'decision D-1 cites G-1';
  const word = (name) => ({ text: name, start: text.indexOf(name), end: text.indexOf(name) + name.length });
  const links = [{ ...word('cites'), type: 'cites', targets: [[word('G-1')]] }];
  const item = { form: 'item', kind: word('decision'), name: word('D-1'), links, start: 0, end: text.length };
  const facts = { imports: [], declarations: [item], comments: [], ignores: [], problems: [] };
  project.setFile({ path: 'log.adr', text, language: 'decisions', facts });

  const site = siteOf(project);
  expect(visible(site['doc-log-adr.html'])).toContain('1 D-1 Cites (open) G-1 Light decision · log.adr:1');
  expect(visible(site['doc-a-req.html'])).toContain('Cited by D-1');
  expect(site['index.html']).toContain('<p>Decisions</p>');
  expect(deadLinks(site)).toEqual([]);
});
