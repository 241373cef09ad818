import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { expect } from 'vitest';
import { folderWith, put, weft } from '../../cli/test/weft.js';

export { folderWith, put, weft };

export const corpus = resolve(process.env.WEFT_CORPUS ?? join(import.meta.dirname, '../../../../shared/corpus'));

export const manifestOf = (folder) => JSON.parse(readFileSync(join(corpus, folder, 'manifest.json'), 'utf8'));

/** Runs a command that must succeed, and gives what it printed. */
export async function succeed(root, ...args) {
  const { status, stdout, stderr } = await weft(root, ...args);
  expect(status, stderr + stdout.slice(0, 2000)).toBe(0);
  return stdout;
}

/** A project with one file imported into `in`. */
export async function imported(name, content, ...flags) {
  const root = folderWith({ 'weft.json': '{}', [name]: content });
  return { root, output: await succeed(root, 'import', name, '--out', 'in', ...flags) };
}

/** The flags for an import that guesses no meaning and hides nothing, and so shows just what the reader has read. */
export const withEmptyMap = () => ['--map', join(folderWith({ 'map.json': '{}' }), 'map.json')];

/** Imports the next delivery into `in`. */
export function deliver(root, name, content, ...flags) {
  put(root, { [name]: content });
  return succeed(root, 'import', name, '--out', 'in', ...flags);
}

/** The summary of a check that must find no error. */
export async function checked(root) {
  const { summary, diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json', '--no-cache')).stdout);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return summary;
}

export async function itemsOf(root, ...args) {
  return JSON.parse(await succeed(root, 'export', 'json', ...args)).items;
}

export const read = (root, path) => readFileSync(join(root, path), 'utf8');

export function edit(root, path, from, to) {
  const text = read(root, path);
  expect(text).toContain(from);
  writeFileSync(
    join(root, path),
    text.replace(from, () => to),
  );
}

/** Every file below a folder, with its bytes. */
export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((file) => join(file.parentPath, file.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'latin1')]));
}
