import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { renderReport } from '@weft-lang/report';
import { loadWorkspace, readWithin } from '@weft-lang/workspace';
import { expect, test } from 'vitest';
import { deadLinks } from '../../report/test/pages.js';
import { builtInLanguages } from '../src/languages.js';
import { folderWith, weft } from './weft.js';

const corpus = resolve(process.env.WEFT_CORPUS ?? join(import.meta.dirname, '../../../../shared/corpus'));
const files = ['needs', 'reqif'].flatMap((folder) =>
  readdirSync(join(corpus, folder)).flatMap((name) => (name === 'manifest.json' ? [] : `${folder}/${name}`)),
);

test.each(files)('the report of %s has a place for every item, and no dead link', async (file) => {
  const root = folderWith();
  expect((await weft(root, 'import', join(corpus, file), '--out', '.')).status).toBe(0);
  const { project } = await loadWorkspace({ root, languages: builtInLanguages });
  const report = renderReport(project, { title: file, readImage: (path) => readWithin(root, path) });
  const site = Object.fromEntries(report.files.map(({ path, content }) => [path, content]));
  const addresses = Object.values(site).flatMap((html) => String(html).match(/href="index\.html#[^":][^"]*"/g) ?? []);
  expect(new Set(addresses).size).toBe(project.items.length);
  expect(deadLinks(site)).toEqual([]);
  expect(report.missingImages.filter(({ fault }) => fault.startsWith('not a picture'))).toEqual([]);
});
