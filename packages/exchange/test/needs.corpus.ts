import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  checked,
  corpus,
  folderWith,
  itemsOf,
  manifestOf,
  put,
  read,
  snapshot,
  succeed,
  weft,
  withEmptyMap,
} from './project.js';

const wordsIn = (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [];
const needsIn = (file) => file.versions[file.current_version].needs;

describe.each(manifestOf('needs'))('$file', ({ file, expected }) => {
  test('gives its manifest, survives the way back, and changes no byte when imported again', async () => {
    const [root, path] = [folderWith(), join(corpus, 'needs', file)];
    const original = JSON.parse(readFileSync(path, 'utf8'));
    await succeed(root, 'import', path, '--out', '.', ...withEmptyMap());
    const before = snapshot(root);
    expect(await checked(root)).toMatchObject({ items: expected.needs, links: expected.links, warnings: 0 });
    await succeed(root, 'fmt', '--check');

    const items = await itemsOf(root);
    const links = items.flatMap((item) => item.links);
    const byField = {};
    for (const { type } of links) byField[type] = (byField[type] ?? 0) + 1;
    expect(byField).toEqual(expected.linksByField);
    expect(links.filter(({ external }) => external)).toHaveLength(expected.danglingLinks);
    expect(items.filter(({ attributes }) => attributes.part_of)).toHaveLength(expected.parentLinks);
    for (const { id, kind, title, text, attributes } of items) {
      const need = needsIn(original)[id];
      // Sphinx shows neither comments nor the markup of directives, roles and links.
      const prose = (need.content ?? need.description ?? '').replace(
        /^ *(\.\. |:[\w-]+:( |$)).*|:[\w:-]+:`[^`]*`|<[^<>]*>`_/gm,
        '',
      );
      const shown = new Set(wordsIn(text ?? ''));
      expect(
        wordsIn(prose).filter((word) => !shown.has(word)),
        id,
      ).toEqual([]);
      expect([kind.replace(/_need$/, ''), title ?? '', attributes.status ?? null, attributes.tags ?? []]).toEqual([
        need.type,
        need.title.replace(/\s+/g, ' '),
        need.status ?? null,
        need.tags ?? [],
      ]);
    }

    const back = JSON.parse(await succeed(root, 'export', 'needs'));
    expect(needsIn(back)).toEqual(needsIn(original));
    expect(Object.keys(back.versions).sort()).toEqual(Object.keys(original.versions).sort());
    await succeed(root, 'import', path, '--out', '.');
    expect(snapshot(root)).toMatchObject(before);
  });
});

test('deleting a linked need of S-CORE reports each link to it, by file and line', async () => {
  const [root, path] = [folderWith(), join(corpus, 'needs/sphinx-needs-score-process.json')];
  await succeed(root, 'import', path, '--out', '.');
  const victim = (await itemsOf(root)).find(({ id }) => id === 'rl__committer');
  put(root, { [victim.file]: read(root, victim.file).replace(/^( *)role rl__committer [^]*?^\1\}\n/m, '') });

  const { diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json')).stdout);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const incoming = Object.values(needsIn(JSON.parse(readFileSync(path, 'utf8'))))
    .flatMap((need) => Object.entries(need).flatMap(([field, value]) => (/_back$|^id$/.test(field) ? [] : value)))
    .filter((value) => /^rl__committer(\[|$)/.test(value));
  expect(incoming.length).toBeGreaterThan(20);
  expect(errors).toHaveLength(incoming.length);
  for (const { code, file, line, column } of errors) {
    expect(code).toBe('unresolved-reference');
    const lines = read(root, file).split('\n');
    expect(lines[line - 1].slice(column - 1)).toMatch(/^rl__committer\b/);
  }
});
