// Bundles the report's script and styles into a module, so that they travel with the package however it is built.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const source = join(import.meta.dirname, '../packages/report/src');

async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [join(source, entry)],
    bundle: true,
    conditions: ['weft-source'],
    minify: true,
    write: false,
    charset: 'utf8',
    logLevel: 'warning',
    ...options,
  });
  return outputFiles[0].text;
}

const notice = readFileSync(join(source, '../../../node_modules/@dagrejs/dagre/LICENSE'), 'utf8');
const script = await bundle('client/main.ts', {
  format: 'iife',
  target: 'es2022',
  legalComments: 'none',
  footer: { js: `/*! Includes dagre and graphlib.\n${notice.replaceAll('\r', '')}*/` },
});
const assets = {
  STYLES: await bundle('styles/index.css'),
  SCRIPT: script,
  SCRIPT_HASH: `sha256-${createHash('sha256').update(script).digest('base64')}`,
};
const text = Object.entries(assets)
  .map(([name, value]) => `export const ${name}: string = ${JSON.stringify(value)};\n`)
  .join('');

const file = join(source, 'generated/assets.ts');
mkdirSync(join(source, 'generated'), { recursive: true });
if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
