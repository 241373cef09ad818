import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reqif } from './deliveries.js';
import {
  checked,
  corpus,
  folderWith,
  imported,
  itemsOf,
  manifestOf,
  put,
  read,
  snapshot,
  succeed,
  withEmptyMap,
} from './project.js';
import { describeReqif, documentsOf, membersOf } from './reqif-oracle.js';

function expectValid(xml) {
  const schema = join(corpus, 'reqif-schema/reqif.xsd');
  const { status, stderr, error } = spawnSync('xmllint', ['--nonet', '--noout', '--schema', schema, '-'], {
    input: xml,
    encoding: 'utf8',
  });
  expect(status, error?.message ?? stderr.slice(0, 3000)).toBe(0);
  expect(describeReqif(Buffer.from(xml)).unresolved).toEqual([]);
}

const content = ({ objects, relations, specifications, groups, defaults }) => ({
  objects,
  relations,
  specifications,
  groups,
  defaults,
});

describe.each(manifestOf('reqif'))('$file', ({ file, expected }) => {
  const path = join(corpus, 'reqif', file);

  test('imports, checks, and exports as it came', async () => {
    const root = folderWith();
    await succeed(root, 'import', path, '--out', '.');
    expect(await checked(root)).toMatchObject({ items: expected.specObjects, warnings: 0 });
    await succeed(root, 'fmt', '--check');
    await succeed(root, 'export', 'reqifz', '--out', 'back.reqifz');
    const [original, exported] = [readFileSync(path), readFileSync(join(root, 'back.reqifz'))];
    expectValid(documentsOf(exported)[0]);

    const back = describeReqif(exported);
    const { objects, relations, specifications } = back;
    expect([objects.length, relations.length, specifications.length]).toEqual([
      expected.specObjects,
      expected.specRelations,
      expected.specifications,
    ]);
    expect([...objects, ...relations, ...specifications].flatMap(({ values }) => values)).toHaveLength(
      expected.attributeValues,
    );
    expect(content(back)).toEqual(content(describeReqif(original)));
    const attachments = (bytes) =>
      Object.entries(membersOf(bytes))
        .filter(([name]) => !/\.reqif$|\/$|__MACOSX|DS_Store/.test(name))
        .map(([, data]) => Buffer.from(data).toString('base64'))
        .sort();
    expect(attachments(exported)).toEqual(attachments(original));
  });

  test('changes no byte when it is imported again', async () => {
    const root = folderWith();
    await succeed(root, 'import', path, '--out', 'in');
    const before = snapshot(root);
    expect(await succeed(root, 'import', path, '--out', 'in')).toContain('up to date');
    expect(snapshot(root)).toEqual(before);
  });

  // An untouched value goes back as it came, which says nothing of what the Weft files show. Without the record, they are all there is.
  test('has its words in the Weft files, which export as valid ReqIF on their own', async () => {
    const [root, bare] = [folderWith(), folderWith()];
    await succeed(root, 'import', path, '--out', '.', ...withEmptyMap());
    const files = Object.keys(snapshot(root)).filter((name) => /\.(req|defs)$/.test(name));
    put(bare, Object.fromEntries(files.map((name) => [name, read(root, name)])));
    const xml = await succeed(bare, 'export', 'reqif');
    expectValid(xml);
    const letters = (text) =>
      String(text)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]/gu, '');
    const shown = new Map(
      describeReqif(Buffer.from(xml)).objects.map(({ id, values }) => [id, letters(values.map(({ value }) => value))]),
    );
    for (const { id, values } of describeReqif(readFileSync(path)).objects) {
      for (const { value } of values) {
        const words = String(value)
          .replace(/^(\d{4}-\d\d-\d\d)T.*/, '$1')
          .split(/[\s,]+/)
          .map(letters);
        expect(
          words.filter((word) => !shown.get(id).includes(word)),
          id,
        ).toEqual([]);
      }
    }
  });
});

test('any markup in a delivery is exported as valid XHTML', async () => {
  const names = fc.constantFrom(
    ...`p div span b u font img a object param br hr ul ol li dl dt dd table caption col colgroup thead tbody tfoot tr td th
    h1 pre blockquote address ins del q sub center x`.split(/\s+/),
  );
  const attributes = fc.dictionary(
    fc.constantFrom(
      ...'id style href data src name width colspan align span border xml:lang cite datetime onclick'.split(' '),
    ),
    fc.constantFrom('', '1', '50%', '3px', 'a b', 'left', '%zz', 'a#b#c', '1:[x]', '//a:b:c', 'C:\\a.png'),
    { maxKeys: 2 },
  );
  const tag = ([name, given, inner]) =>
    `<${name}${Object.entries(given)
      .map(([key, value]) => ` ${key}="${value}"`)
      .join('')}>${inner}</${name}>`;
  const { markup } = fc.letrec((tie) => ({
    markup: fc
      .array(
        fc.oneof({ maxDepth: 4 }, fc.constantFrom('word', ' '), {
          weight: 4,
          arbitrary: fc.tuple(names, attributes, tie('markup')).map(tag),
        }),
        { maxLength: 3 },
      )
      .map((parts) => parts.join('')),
  }));
  const objects = fc.sample(markup, { seed: 6, numRuns: 1000 }).map((text, index) => ({ uid: `o${index}`, text }));
  const { root } = await imported('a.reqif', reqif(objects));
  const xml = await succeed(root, 'export', 'reqif');
  expectValid(xml);
  const words = (text) => text.split('word').length;
  expect(words(xml)).toBe(words(reqif(objects)));
});

describe.each([
  ['the tour', join(corpus, '../tour'), []],
  ['the example', join(import.meta.dirname, '../../../examples/bike-computer'), ['--product', 'Touring']],
])('%s, which was never imported', (_, folder, product) => {
  test('exports as valid ReqIF, from which every item and link comes back', async () => {
    const [root, other] = [folderWith(), folderWith()];
    cpSync(folder, root, { recursive: true });
    const xml = await succeed(root, 'export', 'reqif', ...product);
    expectValid(xml);
    put(other, { 'sent.reqif': xml });
    await succeed(other, 'import', 'sent.reqif', '--out', '.');
    const [sent, received] = [
      await itemsOf(root, ...product),
      new Map((await itemsOf(other)).map((item) => [item.id, item])),
    ];
    const gist = ({ id, title, links }) => ({
      id,
      title,
      targets: [...new Set(links.map(({ target }) => target))].sort(),
    });
    expect(sent.map(({ id }) => gist(received.get(id)))).toEqual(sent.map(gist));
  });
});
