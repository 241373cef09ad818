import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, weft } from './weft.js';

test.each([
  ['export', 'reqif', '--out', 'out.reqif'],
  ['report', '--single-file', '--out', 'out.html'],
])('a comparison that looks like a tag keeps its words in `weft %s`', async (...args) => {
  const root = folderWith({ 'a.req': 'note N { text: "Stop if U<U min or I>2 A, or <b>now</b>." }' });
  await weft(root, ...args);
  const written = readFileSync(join(root, args.at(-1)), 'utf8').replaceAll('&gt;', '>');
  expect(written).toMatch(/Stop if U&lt;U min or I>2 A, or <(xhtml:)?b>now/);
});
