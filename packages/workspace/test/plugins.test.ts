import { join } from 'node:path';
import { expect, test } from 'vitest';
import { languages } from '../../../test/fixture.js';
import { folderWith } from './folder.js';
import { filesOf, load, remarksOf } from './load.js';

const language = (more = '') => `{
  name: 'decisions', extension: '.adr', vocabulary: { kinds: [] }, rules: [], tokenize: () => [], keywords: () => ({}),
  read: () => ({ imports: [], declarations: [], comments: [], ignores: [], problems: [] }), ${more} }`;
const plugin = (more?) => `export default ${language(more)};`;
const manifest = '{ "name": "adr", "type": "module", "exports": { ".": { "import": "./main.js" } } }';

test.each([
  ['./adr.mjs', { 'adr.mjs': plugin() }],
  ['./adr.mjs', { 'adr.mjs': `export default [${language()}];` }],
  ['./adr', { 'adr/package.json': manifest, 'adr/main.js': plugin() }],
  ['adr', { 'node_modules/adr/package.json': manifest, 'node_modules/adr/main.js': plugin() }],
])('%s brings a language', async (name, files) => {
  const workspace = await load(folderWith({ ...files, 'weft.json': `{ "plugins": ["${name}"] }`, 'a.adr': '' }));
  expect([filesOf(workspace), workspace.languages.at(-1).name]).toEqual([['a.adr'], 'decisions']);
});

test.each([
  [undefined, 'was not found'],
  ['throw new Error("no licence");', 'failed to load: no licence'],
  ['export const other = 1;', 'has no default export'],
  [plugin('extension: "adr"'), 'its extension is not like ".adr"'],
  [plugin('keywords: undefined'), 'it has no function keywords'],
  [plugin('keywords() { throw new Error("bad grammar"); }'), 'failed to load: bad grammar'],
  [plugin('name: "risks"'), 'clashes with the risks language: both have the name risks'],
  [plugin('extension: ".req"'), 'both have the extension .req'],
  [plugin('vocabulary: { kinds: [{ name: "goal" }] }'), 'both have the kind goal'],
  [plugin('vocabulary: { kinds: [], links: [{ name: "refines", from: ["goal"] }] }'), 'both have the link refines'],
  [plugin('rules: [{ code: "syntax" }]'), 'both have the rule code syntax'],
])('plugin %# is named in one error', async (code, message) => {
  const workspace = await load(
    folderWith({ 'weft.json': '{ "plugins": ["./p.mjs"] }', ...(code && { 'p.mjs': code }) }),
  );
  expect(remarksOf(workspace)).toEqual([
    expect.stringContaining('weft.json:1:15 incomplete-project: The plugin "./p.mjs" does not run'),
    expect.stringContaining('weft.json:1:15 invalid-settings: The plugin "./p.mjs"'),
  ]);
  expect(workspace.faults[0].message).toContain(message);
});

test('an untrusted project runs no code, and says so', async () => {
  const root = folderWith({
    'weft.json': '{ "plugins": "./p.mjs", "rules": { "its-rule": "off" } }',
    'p.mjs': 'throw 1',
  });
  expect(remarksOf(await load(root, { plugins: false }))).toEqual([
    expect.stringContaining('weft.json:1:14 incomplete-project: The plugin "./p.mjs" is turned off'),
  ]);
});

test('a plugin comes and goes with the settings', async () => {
  const root = folderWith({ 'p.mjs': plugin(), 'a.adr': '', 'b.req': '' });
  const workspace = await load(root);
  await workspace.setText(join(root, 'weft.json'), '{ "plugins": "./p.mjs" }');
  expect(filesOf(workspace)).toEqual(['a.adr', 'b.req']);
  await workspace.dropText(join(root, 'weft.json'));
  expect(filesOf(workspace)).toEqual(['b.req']);
});

test('a plugin and a project keep a code that Weft gained later, each with its own severity', async () => {
  const rule = `{ code: 'undecided', severity: 'info', summary: 'Of the plugin.', kinds: ['goal'],
    checkItem: (item, { report }) => report(item.nameSpan, 'No choice') }`;
  const { project, faults } = await load(
    folderWith({
      'weft.json': '{ "plugins": "./p.mjs" }',
      'p.mjs': plugin(`rules: [${rule}]`),
      'a.defs': 'attribute t: Time on goal\nrule unaccounted-failure on goal { require title != none }',
      'a.req': 'goal G { require not (t > 1 s) }',
    }),
  );
  expect(faults).toEqual([]);
  expect(project.diagnostics().map(({ code, severity }) => `${code} ${severity}`)).toEqual([
    'unaccounted-failure error',
    'undecided info',
    'undecided warning',
  ]);
  expect(project.rules.find(({ code }) => code === 'undecided').summary).toBe('Of the plugin.');
});

test('a plugin keeps a kind, a link and a function that one of the given languages gained later', async () => {
  const later = (description) => ({
    vocabulary: {
      kinds: [{ name: 'widget', description }],
      links: [{ name: 'wraps', description, from: ['widget', 'goal'], to: ['goal'] }],
    },
    semantics: { verdicts: [{ kind: 'widget', plural: description }], functions: [{ name: 'weigh', description }] },
  });
  const ours = { ...languages[0], name: 'widgets', extension: '.wid', rules: [], ...later('ours') };
  const root = folderWith({
    'weft.json': '{ "plugins": "./p.mjs" }',
    'p.mjs': plugin(`...${JSON.stringify(later('theirs'))}`),
    'a.defs': 'attribute size: Number on widget',
  });
  const { project, faults } = await load(root, { languages: [...languages, { ...ours, read: () => ({}) }] });
  expect([faults, project.diagnostics()]).toEqual([[], []]);
  expect(project.judgedKinds.filter(({ kind }) => kind === 'widget')).toEqual([{ kind: 'widget', plural: 'theirs' }]);
});
