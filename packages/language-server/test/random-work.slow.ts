import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commit, git, weft } from '../../cli/test/weft.js';
import { openEditor } from './editor.js';
import { example, seeded } from './example.js';

const FILES = new Map([
  ...example,
  ['.gitignore', '.weft-cache\n'],
  ['inner/weft.json', '{}'],
  ['inner/notes.req', 'import "../vendor/cell.req" as cell\nnote INNER-1 { see SYS-1, cell.CELL-1 }\n'],
  ['vendor/cell.req', 'note CELL-1\n'],
  ['rig.tst', 'test RIG-1 {\n  verifies SYS-1\n  file: "rig/run.py"\n}\n'],
  ['rig/run.py', 'pass\n'],
]);
const BRANCHES = ['main', 'one', 'two'];

const filesIn = (root) =>
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(root, join(parentPath, name)).replaceAll('\\', '/'))
    .filter((path) => !path.startsWith('.'))
    .sort();
const weftFilesIn = (root) => filesIn(root).filter((path) => /\.(defs|req|arch|risk|tst)$/.test(path));
const pick = (values, number) => values[number % values.length];

/** Each takes two random numbers. One that tells it has done its work must have kept a clean project clean. */
const ACTIONS = {
  async edit(editor, [a, b]) {
    const path = pick(weftFilesIn(editor.root), a);
    const lines = editor.text(path).split('\n');
    await editor.open(path);
    await editor.type(path, lines.with(b % lines.length, b % 3 ? `${pick(lines, b)}\n` : '').join('\n'));
    await editor.saveAll();
  },
  open: (editor, [a]) => editor.open(pick(weftFilesIn(editor.root), a)),
  async rename(editor, [a, b]) {
    const names = weftFilesIn(editor.root).flatMap((path) =>
      [...editor.text(path).matchAll(/^ *(?:const|requirement|goal|test|note|hazard|component) (\w\S*)/gm)].map(
        ({ 0: head, 1: name }) => editor.at(path, head, head.length - name.length),
      ),
    );
    const edit = await editor
      .request('textDocument/rename', { ...pick(names, a), newName: `N${b % 1000}` })
      .catch((error) => {
        expect(error.message).toContain('cannot be renamed');
      });
    if (!edit) return false;
    await editor.apply(edit);
    await editor.saveAll();
    return true;
  },
  async move(editor, [a, b]) {
    const file = pick(
      filesIn(editor.root).filter((path) => !/weft\.(json|lock)$/.test(path)),
      a,
    );
    const isFolder = b % 3 === 0 && dirname(file) !== '.';
    const from = isFolder ? dirname(file) : file;
    // A source or a results file that leaves its glob leaves the project.
    const folder =
      isFolder || weftFilesIn(editor.root).includes(file) ? pick(['.', 'moved', 'moved/deep'], b >> 2) : dirname(file);
    const to = join(folder, `m${b % 100}-${basename(from)}`).replaceAll('\\', '/');
    if (existsSync(join(editor.root, to)) || to.startsWith(`${from}/`)) return false;
    await editor.move(from, to);
    return true;
  },
  /** As in VS Code, a tab follows its file, and stays open if that is gone. */
  async switch(editor, [a]) {
    const { root } = editor;
    commit(root);
    const before = git(root, 'rev-parse', 'HEAD');
    git(root, 'checkout', '--quiet', pick(BRANCHES, a));
    const changed = git(root, 'diff', '--name-only', '--no-renames', before, 'HEAD').split('\n').filter(Boolean);
    const changes = changed.map((path) => ({ uri: editor.uri(path), type: existsSync(join(root, path)) ? 2 : 3 }));
    await editor.notify('workspace/didChangeWatchedFiles', { changes });
    for (const path of changed) {
      if (!editor.documents.has(editor.uri(path)) || !existsSync(join(root, path))) continue;
      await editor.type(path, readFileSync(join(root, path), 'utf8'));
    }
  },
};

async function checked(root) {
  const { diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json')).stdout);
  return diagnostics
    .map(
      ({ file, line, column, severity, code, message }) =>
        `${severity} ${file}:${line}:${column} ${code} ${message.split('\n')[0]}`,
    )
    .sort();
}

function shown(editor) {
  return [...editor.published]
    .flatMap(([uri, all]) =>
      all.map(({ range: { start }, severity, code, message }) => {
        const place = `${editor.path(uri)}:${start.line + 1}:${start.character + 1}`;
        return `${['error', 'warning', 'info'][severity - 1]} ${place} ${code} ${message.split('\n')[0]}`;
      }),
    )
    .sort();
}

test('under edits, renames, moves and branch switches, the server agrees with weft check, and does no damage', async () => {
  const number = fc.noBias(fc.nat());
  const step = fc.tuple(
    number.map((one) => pick(['edit', 'open', 'rename', 'rename', 'move', 'move', 'switch', 'switch'], one)),
    fc.tuple(number, number),
  );
  const onCleanProject = new Set();
  for (const steps of fc.sample(fc.array(step, { minLength: 25, maxLength: 25 }), seeded(3))) {
    const prepare = async (root) => {
      await weft(root, 'review', '--all');
      commit(root);
      for (const branch of BRANCHES.slice(1)) git(root, 'branch', branch);
    };
    const editor = await openEditor(FILES, { prepare });
    const faults = (all) => all.filter((line) => !line.startsWith('info'));
    let before = await checked(editor.root);
    expect(faults(before)).toEqual([]);
    for (const [index, [action, numbers]] of steps.entries()) {
      const isDone = await ACTIONS[action](editor, numbers);
      const story = JSON.stringify(steps.slice(0, index + 1));
      const after = await checked(editor.root);
      expect(shown(editor), story).toEqual(after);
      if (isDone && faults(before).length === 0) {
        expect(faults(after), story).toEqual([]);
        onCleanProject.add(action);
      }
      before = after;
    }
  }
  expect([...onCleanProject].sort()).toEqual(['move', 'rename']);
}, 3_600_000);
