// Packs the VS Code extension as out/weft.vsix. Its server is the bundled command line, so build first.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
const source = join(root, 'packages/vscode');
const stage = join(root, 'out/vscode');
const manifest = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));

rmSync(stage, { recursive: true, force: true });
mkdirSync(stage, { recursive: true });

/** The command line has the one list of languages, and hands it to the worker's entry point. */
function workerOf(file) {
  const contents = `import { builtInLanguages } from '../cli/src/languages.ts';
    import { serve } from './src/virtual/${file}';
    serve(builtInLanguages);`;
  return { stdin: { contents, resolveDir: source } };
}

const inNode = { format: 'cjs', platform: 'node', target: 'node20' };
const inBrowser = { platform: 'browser', target: 'es2023', minify: true };
const bundles = {
  [manifest.main]: { ...inNode, entryPoints: [join(source, 'src/desktop.ts')] },
  [manifest.browser]: { ...inBrowser, format: 'cjs', entryPoints: [join(source, 'src/browser.ts')] },
  'dist/virtual-server.cjs': { ...inNode, ...workerOf('node-worker.ts'), mainFields: ['module', 'main'], minify: true },
  'dist/web/server.js': { ...inBrowser, ...workerOf('web-worker.ts') },
};
for (const [file, options] of Object.entries(bundles)) {
  const shared = { bundle: true, external: ['vscode'], conditions: ['weft-source'], logLevel: 'warning' };
  await build({ ...shared, ...options, outfile: join(stage, file) });
}

const copy = (from, to) => cpSync(join(root, from), join(stage, to), { recursive: true });
for (const name of ['README.md', 'CHANGELOG.md', 'language-configuration.json', 'media'])
  copy(`packages/vscode/${name}`, name);
copy('LICENSE', 'LICENSE');
copy('packages/cli/dist', 'dist/server');
rmSync(join(stage, 'dist/server/page.html'), { force: true });
copy('packages/workspace/weft.schema.json', 'dist/weft.schema.json');
for (const { path } of manifest.contributes.grammars.filter(({ path }) => path.startsWith('./dist/'))) {
  copy(`packages/${basename(path, '.tmLanguage.json')}/syntaxes/${basename(path)}`, path);
}
// In the workspace, the name `weft` is the root package's.
const packed = { ...manifest, name: 'weft', dependencies: undefined, devDependencies: undefined };
writeFileSync(join(stage, 'package.json'), JSON.stringify(packed, undefined, 2));

// As a dependency, vsce would bring an install script that downloads a binary.
const vsce = 'npx --yes --ignore-scripts --loglevel=error @vscode/vsce@3.9.2';
execSync(`${vsce} package --no-dependencies --allow-missing-repository --out ../weft.vsix`, {
  cwd: stage,
  stdio: 'inherit',
});
