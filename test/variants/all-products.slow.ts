import { loadWorkspace } from '@weft-lang/workspace';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith, put } from '../../packages/workspace/test/folder.js';
import { languages } from '../fixture.js';
import { families, PRODUCTS, write } from './random-family.js';

const settings = {
  numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 25),
  seed: Number(process.env.WEFT_FUZZ_SEED ?? 1),
  endOnFailure: true,
};
const open = (root, isInteractive) => loadWorkspace({ root, languages, isInteractive });
const placesOf = (diagnostics) => diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`).sort();

test('a check of all products finds in each what the project written out for it has', () =>
  fc.assert(
    fc.asyncProperty(families, async (plan) => {
      const all = (await open(folderWith(write(plan).files))).project.diagnostics();
      for (const [index, name] of PRODUCTS.entries()) {
        const { project } = await open(folderWith(write(plan, index).files));
        expect(placesOf(all.filter(({ products }) => products.includes(name)))).toEqual(
          placesOf(project.diagnostics()),
        );
      }
    }),
    settings,
  ));

test('an editor that follows edits knows what a fresh check does', () =>
  fc.assert(
    fc.asyncProperty(families, families, async (first, second) => {
      const root = folderWith(write(first).files);
      const workspace = await open(root, true);
      const known = ({ project }) => [project.diagnostics(), project.items.map((item) => project.verdict(item))];
      known(workspace);
      for (const [path, text] of Object.entries(write(second).files).filter((_, i) => i % 2 === 0 || first.isSound)) {
        put(root, { [path]: text });
        await workspace.refresh([path]);
        known(workspace);
      }
      expect(known(workspace)).toEqual(known(await open(root)));
    }),
    { ...settings, numRuns: Math.ceil(settings.numRuns / 2) },
  ));
