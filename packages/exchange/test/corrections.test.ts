import { describe, expect, test } from 'vitest';
import { misread } from './misread-deliveries.js';
// What the first release wrote. It must never be written anew.
import stored from './misread-imports.json' with { type: 'json' };
import { checked, deliver, edit, folderWith, imported, itemsOf, read, snapshot } from './project.js';

const textsIn = async (root) => (await itemsOf(root)).map(({ id, text }) => [id, text]);
const documentOf = (name) => Object.keys(stored[name]).find((path) => path.endsWith('.req'));

describe.each(Object.keys(misread))('%s, as the first release imported it', (name) => {
  test('gets the corrections with the same delivery, once', async () => {
    const root = folderWith(stored[name]);
    const output = await deliver(root, name, misread[name]('shall'));
    expect(output).toContain('corrections of what an earlier Weft had misread');
    expect(output).not.toMatch(/conflict|^added/m);
    const { root: fresh } = await imported(name, misread[name]('shall'));
    expect(await textsIn(root)).toEqual(await textsIn(fresh));
    await checked(root);
    const before = snapshot(root);
    await deliver(root, name, misread[name]('shall'));
    expect(snapshot(root)).toEqual(before);
  });

  test('keeps an edit without a conflict, through the next delivery and the one after it', async () => {
    const root = folderWith(stored[name]);
    edit(root, documentOf(name), 'It holds', 'It bears');
    const [[, edited]] = (await textsIn(root)).filter(([, text]) => text?.includes('bears'));
    const output = await deliver(root, name, misread[name]('must'));
    expect(output).toContain('yours stay: A-1 text');
    expect(output + (await deliver(root, name, misread[name]('will')))).not.toContain('conflict');
    const [, ...others] = await textsIn((await imported(name, misread[name]('will'))).root);
    expect(await textsIn(root)).toEqual([['A-1', edited], ...others]);
  });

  test('still has a conflict where both sides changed a text', async () => {
    const root = folderWith(stored[name]);
    edit(root, documentOf(name), 'It shall stop', 'It may stop');
    expect(await deliver(root, name, misread[name]('must'))).toMatch(/conflict A-3: text[^]*1 conflict/);
  });
});

test('attributes keep their names and types, so that edits of them stay valid', async () => {
  const root = folderWith(stored['book.xlsx']);
  edit(root, 'in/List.req', 'column_d: "unit"', 'column_d: "system"');
  edit(root, 'in/List.req', 'share: 0.05', 'share: 0.07');
  expect(await deliver(root, 'book.xlsx', misread['book.xlsx']('must'))).not.toContain('conflict');
  await checked(root);
  expect(read(root, 'in/List.req')).toMatch(
    /A-1[^}]*column_d: "system"[^}]*share: 0.07[^]*A-2[^}]*check: "test"[^]*A-4[^}]*dropped/,
  );
});

test('numbers that a format only draws keep their values, until the format gives another unit', async () => {
  const root = folderWith(stored['book.xlsx']);
  const shares = async () => (await itemsOf(root)).flatMap(({ attributes }) => attributes.share ?? []);
  for (const word of ['shall', 'must']) {
    expect(await deliver(root, 'book.xlsx', misread['book.xlsx'](word))).not.toMatch(/conflict|as_written/);
    expect(await shares()).toEqual([0.05, 0.5]);
  }
  expect(await deliver(root, 'book.xlsx', misread['book.xlsx']('must', '0.00" mA"'))).toContain('share_as_written');
  expect(await shares()).toEqual([]);
});
