import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explanation } from '../../packages/cli/src/diagnostics/explanation.js';
import { folderWith } from '../../packages/workspace/test/folder.js';
import { load } from '../fixture.ts';
import { checkout } from './pages.js';
import { followTutorial } from './tutorial.js';

test('the rule reference is up to date', async () => {
  const rules = load({}).rules.toSorted((a, b) => (a.code < b.code ? -1 : 1));
  const page = [
    '# Rules',
    'Every diagnostic has a code. `weft explain CODE` prints what this page says of it, `rules` in [`weft.json`](configuration.md)\nchanges its severity, and `// weft-ignore CODE: reason` silences it in one place. The page is generated from the rules.',
    [
      '| Code | By default | Meaning |',
      '| --- | --- | --- |',
      ...rules.map(({ code, severity, summary }) => `| [\`${code}\`](#${code}) | ${severity} | ${summary} |`),
    ].join('\n'),
    ...rules.map((rule) => `## ${rule.code}\n\n${explanation(rule, 'markdown')}`),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot(join(checkout, 'docs/rules.md'));
});

test('the tutorial works word for word', () => {
  const bin = folderWith();
  symlinkSync(join(checkout, 'packages/cli/dist/weft.js'), join(bin, 'weft'));
  followTutorial(folderWith(), bin);
});
