import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commit, folderWith, git } from '../../workspace/test/folder.js';
import { patchOf } from '../src/storage/patch.js';

const line = fc.constantFrom(
  'a\n',
  'b\n',
  'a\r\n',
  '\n',
  'c',
  '\r',
  '\0\xFF',
  '-- x\n',
  '\\ y\n',
  '@@ -1 +1 @@\n',
  ' \t\n',
);
const content = fc.option(
  fc.array(line, { maxLength: 14 }).map((lines) => Buffer.from(lines.join(''), 'latin1')),
  { nil: undefined },
);

test('git applies a patch byte for byte, in a folder below the top of its repository', () => {
  const long = (word) => Buffer.from(Array.from({ length: 1100 }, (_, index) => `${word} ${index}`).join('\n'));
  const pairs = [
    ...fc.sample(fc.tuple(content, content), { seed: 19, numRuns: 300 }),
    [undefined, Buffer.alloc(0)],
    [long('old'), long('new')],
  ].filter(([before, after]) => (after ? !before?.equals(after) : before?.length > 0));
  const names = ['plain.req', 'two words.req', 'Größe.req', "deep/it's.req"];
  const differences = pairs.map(([before, after], index) => ({ path: `${index}${names[index % 4]}`, before, after }));
  const repository = folderWith(
    Object.fromEntries(differences.flatMap(({ path, before }) => (before ? [[`specs/${path}`, before]] : []))),
  );
  commit(repository);
  writeFileSync(join(repository, 'changes.patch'), patchOf(differences));

  const root = join(repository, 'specs');
  git(root, 'apply', '../changes.patch');
  for (const { path, after } of differences)
    expect(existsSync(join(root, path)) ? readFileSync(join(root, path)) : undefined, path).toEqual(after);
});
