import { globSync } from 'tinyglobby';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';

export const checkout = join(import.meta.dirname, '../..');

export const pages = globSync(['README.md', 'docs/*.md', 'packages/*/README.md', 'examples/*/README.md'], {
  cwd: checkout,
}).sort();

export const textOf = (page) => readFileSync(join(checkout, page), 'utf8');

export const tokensOf = (page) => new MarkdownIt().parse(textOf(page), {});

/** A page's code blocks. The fence line is a type, then perhaps `title="FILE"` and marks such as `fragment`. */
export function fencesOf(page) {
  return tokensOf(page)
    .filter(({ type }) => type === 'fence')
    .map(({ info, content }) => {
      const [type, ...marks] = info.split(' ');
      return { type, title: /title="([^"]+)"/.exec(info)?.[1], marks, content };
    });
}
