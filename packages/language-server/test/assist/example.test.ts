import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { languages } from '../../../../test/fixture.js';
import { directly } from './directly.js';

const root = fileURLToPath(new URL('../../../../examples/bike-computer', import.meta.url));
const files = Object.fromEntries(
  readdirSync(root, { recursive: true })
    .filter((path) => languages.some(({ extension }) => path.endsWith(extension)))
    .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(root, path), 'utf8')]),
);

it('offers each name of the example at the place where it stands', () => {
  const editor = directly(files);
  const places = editor.project.files.flatMap((file) =>
    editor.project.references(file).flatMap(({ name, target }) => (target.nameSpan === name ? [] : { file, name })),
  );
  const missed = places.filter(({ file, name }) => {
    const written = file.text.slice(name.start, name.end);
    const { items = [] } = editor.on(file.path, name.end - 1).ask('onCompletion') ?? {};
    // A qualifier is offered as the start of the names that need it.
    const isQualifier = file.text[name.end] === '.' && items.length > 0;
    return !isQualifier && !items.some(({ label }) => label === written);
  });
  expect(places.length).toBeGreaterThan(100);
  expect(missed.map(({ file, name }) => `${file.path}:${file.locate(name).line} ${name.text}`)).toEqual([]);
}, 60_000);
