import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differencesIn } from '../src/project/differences.js';
import { FileState } from '../src/project/file.js';
import { Files } from '../src/project/files.js';
import { editsOf } from '../src/project/splices.js';

function filesWith(contents) {
  const files = new Files();
  files.load({ id: '', name: '', root: '', files: new Map(Object.entries(contents)) });
  return files;
}

const append = (files, path, text) => {
  const { text: before } = files.get(path);
  return { path, edits: editsOf(before, [{ start: before.length, end: before.length, text }]) };
};

test('any series of changes is undone to the same bytes, and redone', () => {
  const step = fc.tuple(
    fc.constantFrom('a', 'b'),
    fc.nat(12),
    fc.nat(3),
    fc.constantFrom('', 'x', '\n', '\r', '😀', undefined),
    fc.boolean(),
  );
  const stateOf = (files) => files.paths.sort().map((path) => [path, files.get(path).text]);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const files = filesWith({ a: Buffer.from('\uFEFFone\r\ntwo\n'), b: Buffer.from('\uFEFFdrei\n', 'utf16le') });
      for (const [path, start, length, text, continues] of steps) {
        const before = files.get(path)?.text;
        const isWhole = before === undefined || text === undefined;
        const whole = { path, file: text === undefined ? undefined : FileState.ofText(text) };
        files.change([isWhole ? whole : { path, edits: editsOf(before, [{ start, end: start + length, text }]) }], {
          continues,
        });
      }
      const last = stateOf(files);
      while (files.undo());
      expect(differencesIn(files)).toEqual([]);
      while (files.redo());
      expect(stateOf(files)).toEqual(last);
    }),
    { seed: 19 },
  );
});

test('a file keeps its encoding, unless that lacks a new character', () => {
  const files = filesWith({ a: Buffer.from('Grö', 'latin1') });
  files.change([append(files, 'a', 'ße')]);
  expect(Buffer.from(files.get('a').bytes)).toEqual(Buffer.from('Größe', 'latin1'));
  files.change([append(files, 'a', ' ≤')]);
  expect(Buffer.from(files.get('a').bytes)).toEqual(Buffer.from('Größe ≤'));
});

test('if one of several changes cannot be made, none is', () => {
  const files = filesWith({ a: Buffer.from('text'), b: Buffer.from([0x89, 0, 0, 0, 1]) });
  expect(() => files.change([append(files, 'a', '!'), append(files, 'b', '!')])).toThrow('b cannot be edited');
  expect(differencesIn(files)).toEqual([]);
});
