import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { put } from '../../packages/workspace/test/folder.js';
import { fencesOf } from '../docs/pages.js';
import { followTutorial } from '../docs/tutorial.js';
import { placesOf, startEditor } from './editor.js';
import { checkout, sh, startRegistry } from './registry.js';

vi.setConfig({ testTimeout: 1_200_000, hookTimeout: 1_200_000 });

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const published = readdirSync(join(checkout, 'packages')).filter(
  (name) => !manifestOf(join(checkout, 'packages', name)).private,
);
const MODULE = { 'package.json': '{ "type": "module" }' };
const TSC = `${join(checkout, 'node_modules/.bin/tsc')} --strict --skipLibCheck --module nodenext --target es2023`;

let registry;
let release;

beforeAll(async () => {
  registry = await startRegistry();
  // lerna commits and tags, so it works on a copy.
  release = registry.folder('release');
  await sh(checkout, 'cp -a . "$COPY" && cd "$COPY" && rm -rf .git', { COPY: release });
  await sh(release, 'git init -q -b main && git add -A && git commit -qm Release');
  put(release, { '.npmrc': readFileSync(join(release, '.npmrc'), 'utf8') + registry.npmrc });
  await sh(release, 'git update-index --assume-unchanged .npmrc');
  await sh(release, 'npx lerna version patch --yes --no-push --force-publish --ignore-scripts');
  await sh(release, `npx lerna publish from-package --yes --registry ${registry.url}`);
});

afterAll(() => registry?.stop());

test.each(published)('publint has nothing to say of %s', async (name) => {
  const { messages } = await publint({ pkgDir: join(release, 'packages', name), level: 'warning', pack: 'npm' });
  expect(messages).toEqual([]);
  expect(existsSync(join(release, 'packages', name, 'README.md'))).toBe(true);
});

test.each([
  ['definitions', 'Definitions', 'term Ride', undefined],
  ['requirements', 'Requirements', 'requirement R { mitigates H }', '@weft-lang/risks'],
  ['architecture', 'Architecture', 'component C { satisfies R }', '@weft-lang/requirements'],
  ['risks', 'Risks', 'hazard H { affects C }', '@weft-lang/architecture'],
  ['verification', 'Verification', 'test T { verifies R }', '@weft-lang/requirements'],
  ['variants', 'Variants', 'product P', undefined],
])('%s works alone', async (name, Name, text, absent) => {
  const program = `
    import { create${Name}Services, ${Name}Ast, type ${Name}Visitor, visit } from '@weft-lang/${name}';
    import { URI } from 'langium';
    const { shared, ${Name} } = create${Name}Services();
    const uri = URI.file('/a' + ${Name}.LanguageMetaData.fileExtensions[0]);
    const document = shared.workspace.LangiumDocuments.createDocument(uri, ${JSON.stringify(text)});
    await shared.workspace.DocumentBuilder.build([document], { validation: true });
    const visitor: Pick<${Name}Visitor<string>, 'Item'> = { Item: (item) => item.kind + ' ' + item.name };
    const items = (document.parseResult.value as ${Name}Ast.File).statements.map((node) => visit(node, visitor));
    console.log(JSON.stringify({ items, messages: document.diagnostics?.map(({ message }) => message) }));`;
  const [readme] = fencesOf(`packages/${name}/README.md`);
  const folder = registry.folder(name, { ...MODULE, 'main.ts': program, 'readme.js': readme.content });
  await sh(folder, `npm install @weft-lang/${name} && ${TSC} main.ts`);
  expect(readdirSync(join(folder, 'node_modules/@weft-lang')).sort()).toEqual(
    [name, 'common', 'model', 'services'].sort(),
  );
  expect(JSON.parse(await sh(folder, 'node main.js'))).toEqual({
    items: [text.split(' {')[0]],
    messages: absent ? [expect.stringContaining(absent)] : [],
  });
  expect(await sh(folder, 'node readme.js')).toMatch(/^\w+ [A-Z]/);
  const resolve = (file) => sh(folder, `cat "$(node -p "require.resolve('@weft-lang/${name}/${file}')")"`);
  expect(await resolve('grammar.langium')).toContain(`grammar ${Name}`);
  expect(JSON.parse(await resolve('tmLanguage.json')).scopeName).toContain('weft');
});

test('the library loads a project', async () => {
  const [{ content }] = fencesOf('packages/workspace/README.md');
  const folder = registry.folder('library', {
    ...MODULE,
    'main.js': content,
    'a.req': 'requirement R-1 "{{ 1 kg + 1 g }}"',
    'a.tst': 'test T-1 { verifies R-2 }',
  });
  await sh(folder, 'npm install @weft-lang/workspace @weft-lang/requirements @weft-lang/verification');
  expect(await sh(folder, 'node main.js')).toMatch(
    /^R-1 1.001 kg open\n[^]*a.tst:1: There is no goal or requirement named `R-2`/,
  );
});

describe('the installed command', () => {
  let tools;
  let weft;

  beforeAll(async () => {
    tools = registry.folder('cli', MODULE);
    await sh(tools, 'npm install @weft-lang/cli');
    weft = join(tools, 'node_modules/.bin/weft');
  });

  test('has the version that lerna gave it, also as a library', async () => {
    const { version } = manifestOf(join(release, 'packages/cli'));
    expect(version).not.toBe(manifestOf(join(checkout, 'packages/cli')).version);
    expect(await sh(tools, `${weft} --version`)).toContain(version);
    const program = `const { run } = await import('@weft-lang/cli'); const { env, stdout, stderr } = process;
      for (const line of ['init lamp', '-C lamp report --out site']) process.exitCode ||= await run(line.split(' '), { cwd: process.cwd(), env, stdout, stderr });`;
    await sh(tools, 'node --input-type=module -e "$PROGRAM"', { PROGRAM: program });
    expect(readFileSync(join(tools, 'site/index.html'), 'utf8')).toContain('Reading lamp');
  });

  test('writes the page, also as a library', async () => {
    const program = `const { run } = await import('@weft-lang/cli'); const { env, stdout, stderr } = process;
      process.exitCode = await run('-C bell web --out library.html'.split(' '), { cwd: process.cwd(), env, stdout, stderr });`;
    await sh(tools, `${weft} init bell && ${weft} -C bell web --out command.html`);
    await sh(tools, 'node --input-type=module -e "$PROGRAM"', { PROGRAM: program });
    for (const name of ['command.html', 'library.html'])
      expect(readFileSync(join(tools, name), 'utf8').includes('id="projects">[{"name":"bell"')).toBe(true);
  });

  test('follows the tutorial', () => followTutorial(registry.folder('tutorial'), join(tools, 'node_modules/.bin')));

  test('takes the example plugin', async () => {
    const plugin = registry.folder('plugin');
    cpSync(join(checkout, 'examples/custom-language'), plugin, { recursive: true });
    await sh(plugin, 'npm install && npm run build');
    const root = join(plugin, 'project');
    expect(await sh(root, `${weft} check --strict && ${weft} fmt --check`)).toContain(
      '3 files with 5 items and 5 links',
    );

    const { items } = JSON.parse(await sh(root, `${weft} export json`));
    expect(items[0]).toMatchObject({ id: 'ADR-1', kind: 'decision', text: expect.stringContaining('9 mm') });
    expect(items[0].links.map(({ type, target }) => `${type} ${target}`)).toEqual([
      'cites SYS-1',
      'affects Socket',
      'chosen ADR-1.UsbC',
    ]);
    expect(await sh(root, `${weft} export reqif`)).toContain('Which charging socket');
    await sh(root, `${weft} report --out site --single-file`);
    expect(readFileSync(join(root, 'site/index.html'), 'utf8')).toContain('A magnetic plug of our own');

    const ask = await startEditor(weft, root);
    expect(placesOf(await ask('definition', 'decisions.adr', 'cites SYS-1'))).toEqual(['lamp.req:1']);
    expect(placesOf(await ask('definition', 'lamp.req', 'see ADR-1'))).toEqual(['decisions.adr:1']);
    expect(
      placesOf(await ask('references', 'lamp.req', 'SYS-1', { context: { includeDeclaration: false } })).sort(),
    ).toEqual(['decisions.adr:4', 'lamp.arch:3']);
    const { changes } = await ask('rename', 'decisions.adr', 'ADR-1', { newName: 'ADR-2' });
    expect(
      Object.entries(changes)
        .map(([uri, edits]) => `${basename(uri)} ${edits.length}`)
        .sort(),
    ).toEqual(['decisions.adr 2', 'lamp.req 1']);

    const tidy = readFileSync(join(root, 'decisions.adr'), 'utf8');
    put(root, { 'decisions.adr': tidy.replace('  cites SYS-1', 'cites    SYS-1') });
    await sh(root, `${weft} fmt`);
    expect(readFileSync(join(root, 'decisions.adr'), 'utf8')).toBe(tidy);
    put(root, { 'decisions.adr': tidy.replace('10 mm', '8 mm').replace('chosen: UsbC', '') });
    const { diagnostics } = JSON.parse(await sh(root, `${weft} check --format json || true`));
    expect(diagnostics.map(({ code }) => code)).toEqual(['undecided', 'constraint-violated']);
  });
});

test.each([
  ['into a project', 'npm install "$URL"', 'node_modules/.bin/weft'],
  ['globally', 'npm install --global --install-links --prefix "$PWD/global" "$URL"', 'global/bin/weft'],
])('the command installs from a git URL %s', async (name, install, weft) => {
  const folder = registry.folder(name.replaceAll(' ', '-'), MODULE);
  await sh(folder, install, { URL: `git+file://${release}`, npm_config_prefer_offline: 'true' });
  const output = await sh(
    folder,
    `${weft} init lamp && ${weft} check lamp && ${weft} -C lamp report --out site && ${weft} -C lamp export xlsx --out a.xlsx`,
  );
  expect(output).toContain('no errors, no warnings');
});
