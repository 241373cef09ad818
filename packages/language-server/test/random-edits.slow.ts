import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withProductsInMessage } from '@weft-lang/model';
import { loadWorkspace } from '@weft-lang/workspace';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languages } from '../../../test/fixture.js';
import { folderWith, weft } from '../../cli/test/weft.js';
import { openEditor } from './editor.js';
import { example, seeded } from './example.js';

const paths = [...example.keys(), 'extra.req', 'new/extra.defs', 'firmware/extra.c', 'weft.lock'];
const texts = [...example.values()];
const SNIPPETS = ['{', '}', '"', '\n', ' g', '0', '-', '.', '[[', 'package p\n', '// ', '[verifies SYS-1]'];

const splice = (text, at, length, inserted) => {
  const start = at % (text.length + 1);
  return text.slice(0, start) + inserted + text.slice(start + length);
};
const index = fc.noBias(fc.nat());
const pick = (values) => index.map((at) => values[at % values.length]);
const change = fc.oneof(
  fc.tuple(index, fc.nat(30), pick(['', ...SNIPPETS])).map((args) => (text) => splice(text, ...args)),
  index.map(
    (at) => (text) =>
      text
        .split('\n')
        .filter((_, line, all) => line !== at % all.length)
        .join('\n'),
  ),
  index.map((digit) => (text) => text.replace(/(?<== )\d+/g, (figure) => figure + (digit % 10))),
  pick(texts).map((other) => (text) => text || other),
);
const step = fc.record({
  action: pick(['type', 'type', 'type', 'write', 'write', 'delete', 'close', 'save']),
  path: pick(paths),
  change,
  wait: fc.boolean(),
});

test("after random edits, creations and deletions, the server's diagnostics are those of a fresh check", async () => {
  const seen = new Set();
  for (const steps of fc.sample(fc.array(step, { minLength: 25, maxLength: 25 }), seeded(6))) {
    const editor = await openEditor(example);
    const exists = (path) => editor.documents.has(editor.uri(path)) || existsSync(join(editor.root, path));
    for (const [number, { action, path, change, wait }] of steps.entries()) {
      const text = exists(path) ? editor.text(path) : '';
      if (action === 'type') editor.typeSilently(path, change(text));
      else if (action === 'write') await editor.write(path, change(text));
      else if (action === 'delete') await editor.close(path).then(() => editor.write(path, undefined));
      else
        for (const uri of [...editor.documents.keys()].slice(0, 2)) {
          if (action === 'save') await editor.write(editor.path(uri), editor.text(uri));
          else await editor.close(uri);
        }
      if (wait) await editor.settled();
      if (number % 5 !== 4) continue;

      await editor.settled();
      const copy = folderWith(Object.fromEntries(paths.filter(exists).map((one) => [one, editor.text(one)])));
      const { diagnostics } = JSON.parse((await weft(copy, 'check', '--format', 'json', '--no-cache')).stdout);
      const products = (await loadWorkspace({ root: copy, languages })).project.family.products.map(({ name }) => name);
      const expected = diagnostics
        .map((one) => withProductsInMessage(one, products))
        .map(
          ({ file, line, column, endLine, endColumn, code, message }) =>
            `${file}:${line}:${column}-${endLine}:${endColumn} ${code} ${message.split('\n')[0]}`,
        );
      const actual = [...editor.published].flatMap(([uri, all]) =>
        all.map(
          ({ range: { start, end }, code, message }) =>
            `${editor.path(uri)}:${start.line + 1}:${start.character + 1}-${end.line + 1}:${end.character + 1} ${code} ${message.split('\n')[0]}`,
        ),
      );
      expect(
        actual.sort(),
        steps
          .slice(0, number + 1)
          .map((one) => `${one.action} ${one.path}`)
          .join('\n'),
      ).toEqual(expected.sort());
      for (const { code } of diagnostics) seen.add(code);
    }
  }
  expect(seen.size).toBeGreaterThan(5);
}, 3_600_000);
