import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { expect, test } from 'vitest';
import { checkout, pages, textOf, tokensOf } from './pages.js';

function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return tokensOf(page).flatMap(({ type }, i, tokens) =>
    type === 'heading_open' ? slugger.slug(tokens[i + 1].content) : [],
  );
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  const targets = tokensOf(page).flatMap(({ children }) =>
    (children ?? []).flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []),
  );
  const broken = targets.filter((target) => {
    if (/^\w+:/.test(target)) return false;
    const [path, anchor] = decodeURI(target).split('#');
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(checkout, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README lists every page of the manual', () => {
  expect(pages.filter((page) => page.startsWith('docs/') && !textOf('README.md').includes(`(${page})`))).toEqual([]);
});
