import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checked, corpus, folderWith, itemsOf, manifestOf, put, read, snapshot, succeed } from './project.js';
import { diagnosticsOf, idsWhere } from './trace.js';

const expectedOf = (name) => manifestOf('projects').find(({ folder }) => folder === name).expected;
const tally = (names) => names.reduce((counts, name) => ({ ...counts, [name]: (counts[name] ?? 0) + 1 }), {});

async function importedProject(source, settings = {}, ...flags) {
  const root = folderWith({ 'weft.json': JSON.stringify(settings) });
  await succeed(root, 'import', source, '--out', 'spec', ...flags);
  await succeed(root, 'fmt', '--check');
  const before = snapshot(root);
  expect(await succeed(root, 'import', source, '--out', 'spec')).toContain('up to date');
  expect(snapshot(root)).toEqual(before);
  return { root, summary: await checked(root), items: await itemsOf(root) };
}

test('Zephyr has its requirements and parents, in its own documents', async () => {
  const expected = expectedOf('zephyr');
  const { root, items } = await importedProject(join(corpus, 'projects/zephyr'));
  expect(items.filter(({ kind }) => kind === 'requirement')).toHaveLength(expected.requirementsWithUid);
  const links = items.flatMap((item) => item.links);
  expect(tally(links.map(({ type, external }) => (external ? 'external' : type)))).toEqual({
    refines: expected.relationsByType.Parent,
  });
  expect(Object.keys(snapshot(root)).filter((path) => path.endsWith('.req'))).toHaveLength(expected.files);
  expect(await idsWhere(root, 'status == draft')).toHaveLength(expected.requirementStatus.Draft);
});

test('Doorstop has its items and links', async () => {
  const expected = expectedOf('doorstop');
  const { summary, items } = await importedProject(join(corpus, 'projects/doorstop'));
  expect(summary).toMatchObject({ items: expected.items, links: expected.links });
  expect(items.filter(({ kind }) => /^(note|section)$/.test(kind))).toHaveLength(expected.nonNormative);
});

test("S-CORE's base libraries have 196 requirements with a map, and go back as they came", async () => {
  const path = join(corpus, 'needs/sphinx-needs-score-baselibs.json');
  const map = {
    kinds: { comp_req: 'requirement', aou_req: 'requirement', tool_req: 'requirement', comp: 'component', '*': 'note' },
    links: { derived_from: 'refines', satisfied_by: { reverse: 'satisfies' } },
  };
  const { root } = await importedProject(
    path,
    {},
    '--map',
    join(folderWith({ 'map.json': JSON.stringify(map) }), 'map.json'),
  );
  const needsIn = (text) => Object.values(JSON.parse(text).versions)[0].needs;
  const needs = needsIn(readFileSync(path, 'utf8'));
  const satisfied = Object.values(needs).filter((need) =>
    need.satisfied_by?.some((link) => link.replace(/\[.*/, '') in needs),
  );
  expect(satisfied).toHaveLength(135);
  expect(await succeed(root, 'check')).toContain('Coverage of 196 requirements: 135 allocated');
  expect(await idsWhere(root, 'count(satisfiedBy) > 0')).toEqual(satisfied.map(({ id }) => id).sort());
  expect(needsIn(await succeed(root, 'export', 'needs'))).toEqual(needs);
});

test('an import from DOORS Next has no bookkeeping in its files', async () => {
  const { root } = await importedProject(join(corpus, 'reqif/doors-next-7-stakeholder.reqifz'));
  expect(read(root, 'spec/AMR-Stakeholder-Requirements-Specification.req')).not.toMatch(
    /^ *(created_|modified_|artifact_format)/m,
  );
});

describe('OpenFastTrace', () => {
  const TAG = /\[\s*(\w+)\s*->\s*(\w+~[\w.-]+~\d+)\s*\]/g;
  async function traced() {
    const settings = { sources: ['code/**/*.java'], tags: ['openfasttrace'] };
    const project = await importedProject(join(corpus, 'projects/openfasttrace/doc/spec'), settings);
    cpSync(join(corpus, 'projects/openfasttrace'), join(project.root, 'code'), { recursive: true });
    const uids = new Map(project.items.map(({ id, attributes }) => [id, attributes.uid]));
    const uncovered = async () =>
      (await diagnosticsOf(project.root))
        .flatMap(({ code, message }) => (code === 'uncovered' ? uids.get(message.split(' ')[0]) : []))
        .sort();
    return { ...project, uncovered };
  }

  test('has its items, links and tags, with nothing uncovered', async () => {
    const expected = expectedOf('openfasttrace');
    const { root, summary, items, uncovered } = await traced();
    expect(summary).toMatchObject({ items: expected.specItems, links: expected.coversLinks });
    expect(tally(items.map(({ kind }) => kind))).toEqual(expected.specItemsByType);
    expect(await checked(root)).toMatchObject({ links: expected.coversLinks + expected.sourceTags });
    expect(await uncovered()).toEqual([]);
  });

  // A command that takes folders, such as `java -jar openfasttrace.jar trace`.
  const peer = process.env.WEFT_OPENFASTTRACE;

  test.skipIf(!peer).each([1, 2, 3, 4, 5])(
    'names the same items as that tool when tags are removed, with seed %i',
    async (seed) => {
      const { root, uncovered } = await traced();
      const dice = fc.sample(fc.noBias(fc.nat(9)), { seed, numRuns: 1000 });
      for (const path of Object.keys(snapshot(root)).filter((each) => each.endsWith('.java')))
        put(root, { [path]: read(root, path).replace(TAG, (tag) => (dice.pop() < seed ? '' : tag)) });
      const { stdout } = spawnSync('sh', ['-c', `${peer} -v failure_summaries -c BLACK_AND_WHITE code`], {
        cwd: root,
        encoding: 'utf8',
      });
      // A type with a minus before it is needed, and has no direct coverage.
      const lacking = [...stdout.matchAll(/^not ok .* (\w+~\S+~\d+) .*\((?:.*, )?-\w.*\)/gm)]
        .map(([, id]) => id)
        .sort();
      expect(lacking).not.toEqual([]);
      expect(await uncovered()).toEqual(lacking);
    },
  );
});
