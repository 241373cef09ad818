import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { commit, folderWith, put, weft } from '../packages/cli/test/weft.js';
import { openEditor } from '../packages/language-server/test/editor.js';
import { visible } from '../packages/report/test/pages.js';

const example = join(import.meta.dirname, '../examples/custom-language');
const built = mkdtempSync(join(tmpdir(), 'weft-plugin-'));
const files = {
  ...Object.fromEntries(
    readdirSync(join(example, 'project')).map((name) => [name, readFileSync(join(example, 'project', name), 'utf8')]),
  ),
  'weft.json': JSON.stringify({ plugins: [join(built, 'plugin.cjs')] }),
};
const decisionWith = (before, after) => ({ 'decisions.adr': files['decisions.adr'].replace(before, after) });
const WIDER = { 'lamp.arch': files['lamp.arch'].replace('9 mm', '9.5 mm') };

// The bundle has a copy of its own of the model, as an installed plugin has beside the bundled command.
beforeAll(async () => {
  cpSync(example, built, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  symlinkSync(join(import.meta.dirname, '../node_modules'), join(built, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['generate.mjs'], { cwd: built });
  const [entry, outfile] = [join(built, 'src/index.ts'), join(built, 'plugin.cjs')];
  await build({ entryPoints: [entry], outfile, bundle: true, platform: 'node', conditions: ['weft-source'] });
});

afterAll(() => rmSync(built, { recursive: true }));

async function faults(changed) {
  const { stdout } = await weft(folderWith({ ...files, ...changed }), 'check', '--format', 'json');
  return JSON.parse(stdout).diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

async function judged(changed) {
  const { stdout } = await weft(folderWith({ ...files, ...changed }), 'trace', 'ADR-1', '--format', 'json');
  const [{ verdict, reasons }] = JSON.parse(stdout).items;
  return [verdict, ...reasons].join(': ');
}

test('check resolves and types its own facts, and reads its computed member and its verdict', async () => {
  expect(await faults({})).toEqual([]);
  expect(await faults(decisionWith('rates UsbC', 'rates UsbD'))).toEqual([
    'unresolved-reference: There is no option of this decision named `UsbD`. Did you mean `UsbC`?',
  ]);
  expect(await faults(decisionWith('= 4\n', '= 4 kg\n'))).toEqual([
    'type-mismatch: A rating must be Number, but `4 kg` is Mass',
  ]);
  expect(await faults(decisionWith('"USB-C"', '"USB-C" { rates UsbC for "Cost" = 1 }'))).toContain(
    'syntax: An option cannot have a rating',
  );
  expect(await faults(decisionWith('score >= 5', 'score >= 9'))).toEqual([
    'constraint-violated: ADR-1 needs at least 9, but the design gives 8',
  ]);
  expect(await faults(WIDER)).toEqual([expect.stringContaining('outscored: ADR-1 has failed: Magnetic scores 7')]);
  expect(await faults(decisionWith('= 4\n', '= UsbC.score\n'))).toEqual([expect.stringMatching(/^cycle: /)]);
});

test('trace gives its verdict and the grounds for it', async () => {
  const root = folderWith(files);
  expect((await weft(root, 'trace')).stdout).toMatch(/passed +ADR-1 [^]*1 decision: +1 passed +0 failed +0 open/);
  const { stdout, status } = await weft(root, 'trace', 'ADR-1', '--require-passed');
  expect(stdout).toContain('rates Magnetic for "Cost" = 2');
  expect(stdout).toContain('UsbC scores 8, and no option scores more');
  expect(status).toBe(0);
  expect(await judged(WIDER)).toMatch(/^failed: Magnetic scores 7, and the chosen UsbC scores 5/);
  expect(await judged(decisionWith(/ {2}rates Magnetic.*\n/g, ''))).toMatch(/^open: Magnetic has no score/);
});

test.each([
  ['a wrong name', 'rates Magnetic for "Size"', 'rates Magnet for "Size"'],
  ['a wrong type', '"Size" = 5', '"Size" = 5 kg'],
  ['a division by zero', '"Size" = 5', '"Size" = 5 / 0'],
  ['a syntax error', 'for "Size" = 5', '"Size" = 5'],
  ['its own verdict', '"Size" = 5', '"Size" = if ADR-1.verdict == passed then 1 else 2'],
])('a rating with %s leaves the decision open', async (_, before, after) => {
  expect(await judged(decisionWith(before, after))).toMatch(/^open: /);
});

test('diff shows the fact, the computed member and the verdict, and passes over layout and renaming', async () => {
  const root = folderWith(files);
  commit(root);
  put(root, decisionWith('"Cost" = 2', '"Cost" = 6'));
  const { stdout } = await weft(root, 'diff', 'HEAD');
  expect(stdout).toMatch(/- Magnetic for "Cost" = 2\n +\+ Magnetic for "Cost" = 6/);
  expect(stdout).toMatch(/ADR-1.Magnetic.score +7 +→ +11/);
  expect(stdout).toMatch(/ADR-1 +passed +→ +failed/);

  put(root, { 'decisions.adr': files['decisions.adr'].replaceAll('Magnetic', 'Plug').replaceAll(' = ', '=') });
  const { changes, values } = JSON.parse((await weft(root, 'diff', 'HEAD', '--format', 'json')).stdout);
  expect([changes.map(({ status, id }) => `${status} ${id}`), values]).toEqual([['renamed ADR-1.Plug'], []]);
});

test('impact follows a figure through a rating to what reads the score', async () => {
  const root = folderWith({ ...files, 'more.req': 'requirement SYS-2 {\n  require ADR-1.UsbC.score > 1\n}' });
  expect((await weft(root, 'impact', 'Socket.width')).stdout).toMatch(/^SYS-2 /m);
});

test('a review covers its own facts, and not their layout', async () => {
  const root = folderWith(files);
  await weft(root, 'review', '--all');
  const check = async (changed) => {
    put(root, changed);
    return (await weft(root, 'check')).stdout;
  };
  expect(await check(decisionWith('"Cost" = 2', '  "Cost"=2'))).not.toContain('suspect-link');
  expect(await check(decisionWith('"Cost" = 2', '"Cost" = 1'))).toContain('suspect-link');
});

test('the report and the exports show them', async () => {
  const root = folderWith(files);
  await weft(root, 'report', '--out', 'site');
  const page = (name) => visible(readFileSync(join(root, 'site', name), 'utf8'));
  expect(page('index.html')).toContain('Decisions 1 of 1 passed');
  const document = page('doc-decisions-adr.html');
  expect(document).toContain('Rates UsbC for "Cost" = 4');
  expect(document).toContain('UsbC scores 8, and no option scores more');
  expect(document).toMatch(/USB-C Score 8 .* Score 7/);
  const [{ members }] = JSON.parse((await weft(root, 'export', 'json')).stdout).items;
  expect(members[0]).toEqual({ name: 'rates', text: 'UsbC for "Cost" = 4' });
  expect((await weft(root, 'export', 'csv')).stdout).toContain('rates Magnetic for');
});

test('the editor shows them, and completes and renames in its own facts', async () => {
  const editor = await openEditor(new Map(Object.entries(files)));
  await editor.open('decisions.adr');
  const ask = (method, text, shift, more) =>
    editor.request(`textDocument/${method}`, { ...editor.at('decisions.adr', text, shift), ...more });
  const hover = async (text) => (await ask('hover', text, 0)).contents.value.replaceAll('\\', '');
  expect(await hover('ADR-1')).toMatch(/✓ passed[^]*rates Magnetic for "Cost" = 2/);
  expect(await hover('UsbC "USB-C"')).toContain('score = 8');

  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  expect((await ask('inlayHint', 'ADR-1', 0, { range })).map(({ label }) => label)).toContain('= 4');
  const labels = async (text, shift) => (await ask('completion', text, shift)).items.map(({ label }) => label);
  expect(await labels('rates UsbC', 'rates '.length)).toEqual(['UsbC', 'Magnetic']);
  expect(await labels('UsbC.score', 'UsbC.'.length)).toContain('score');

  await editor.apply(await ask('rename', 'Magnetic "A', 0, { newName: 'Plug' }));
  expect(editor.text('decisions.adr')).toBe(files['decisions.adr'].replaceAll('Magnetic', 'Plug'));

  await editor.replace('decisions.adr', '"USB-C"', '"USB-C" {\n    \n  }');
  expect(await labels('chosen', 0)).toContain('rates');
  expect(await labels('"USB-C" {', '"USB-C" {\n    '.length)).not.toContain('rates');
  await editor.write('lamp.arch', WIDER['lamp.arch']);
  await editor.settled();
  expect(editor.faults()).toEqual(['decisions.adr:1 outscored']);
});
