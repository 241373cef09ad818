import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, put, verdicts } from './fixture.ts';
import { projectLists } from './project-lists.ts';

// Lines from all the test projects, which share many names, make edits that reach across files in every way we know.
const linesByExtension = new Map();
for (const [, source] of projectLists) {
  for (const [, extension, body] of source.matchAll(/^--- \w+(\.\w+)\n([^]*?)(?=^(?:---|>|##) |$(?![^]))/gm)) {
    const declarations = body.replace(/ *\/\/!.*/g, '').split(/\n(?=[^\s}])/);
    linesByExtension.set(extension, [
      ...(linesByExtension.get(extension) ?? []),
      ...declarations.filter((line) => !line.startsWith('import')),
    ]);
  }
}

const paths = [...linesByExtension.keys()].flatMap((extension) => [`a${extension}`, `b${extension}`]);

const edit = fc.constantFrom(...paths).chain((path) => {
  const pool = linesByExtension.get(path.slice(1));
  const window = fc
    .tuple(fc.nat(pool.length - 1), fc.nat(14))
    .map(([start, length]) => pool.slice(start, start + length));
  const text = fc.array(window, { minLength: 1, maxLength: 3 }).map((windows) => windows.flat().join('\n'));
  return fc.record({ path: fc.constant(path), text: fc.option(text, { freq: 8 }), look: fc.boolean() });
});

function observe(project) {
  return {
    verdicts: verdicts(project),
    diagnostics: project.diagnostics(),
    links: project.items.map((item) => [
      item.id,
      project.linksTo(item).map(({ source, start }) => `${source.file.path}:${start}`),
    ]),
    texts: project.items.map((item) => project.attributes(item).map(({ name, text }) => `${name}=${text}`)),
    references: project.files.map((file) =>
      project.references(file).map(({ name, target }) => `${name.start} ${target.file.path} ${target.id}`),
    ),
  };
}

test('after any series of edits, the result equals that of a fresh load [verifies WEFT-4]', () => {
  const property = fc.property(fc.array(edit, { minLength: 8, maxLength: 24 }), (edits) => {
    const files = {};
    const project = load(files);
    for (const { path, text, look } of edits) {
      if (text === null) {
        delete files[path];
        project.removeFile(path);
      } else put(project, path, (files[path] = text));
      if (!look) continue;
      const fresh = load(Object.fromEntries(Object.entries(files).sort().reverse()));
      fresh.diagnostics();
      expect(observe(project)).toEqual(observe(fresh));
    }
  });
  fc.assert(property, { seed: 20261220, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 60) });
});

test.each([
  ['an attribute', 'attribute size: T', 'requirement R { size: 5 kg }'],
  [
    'a kind',
    'attribute size: Mass on note\nattribute size: Length on goal\nkind own extends T',
    'own R { size: 5 kg }',
  ],
])('a value is checked again when %s changes in another file', (_, definitions, item) => {
  const [wrong, right] = definitions.includes('kind') ? ['goal', 'note'] : ['Length', 'Mass'];
  const project = load({ 'a.req': item });
  const errorsWith = (type) => {
    put(project, 'a.defs', definitions.replace(/T$/, type));
    return project.diagnostics().map(({ code }) => code);
  };
  expect([wrong, right, wrong].map(errorsWith)).toEqual([['type-mismatch'], [], ['type-mismatch']]);
});
