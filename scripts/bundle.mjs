// Bundles the command line from source. Each dynamic import becomes a chunk, so a command loads only what it uses.
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';

const cli = join(import.meta.dirname, '../packages/cli');
// A test bundles into a new folder of its own.
const outdir = process.argv[2] ?? join(cli, 'dist');

/** Names this build in the cache's keys, so that no other build takes its facts. */
function hashSources() {
  const hash = createHash('sha256').update(readFileSync(join(cli, '../../package-lock.json')));
  for (const name of readdirSync(join(cli, '..')).sort()) {
    const sources = join(cli, '..', name, 'src');
    for (const file of readdirSync(sources, { recursive: true }).sort()) {
      if (file.endsWith('.ts')) hash.update(readFileSync(join(sources, file)));
    }
  }
  return hash.digest('hex');
}

if (!process.argv[2]) rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  metafile: true,
  entryPoints: { weft: join(cli, 'src/weft.ts'), 'fact-worker': join(cli, 'src/fact-worker.ts') },
  define: { WEFT_BUILD: JSON.stringify(hashSources()) },
  outdir,
  // Beside the entry points, so that any chunk finds the worker at the same relative address.
  chunkNames: '[name]-[hash]',
  bundle: true,
  splitting: true,
  // Less to read at start-up. Names stay, for stack traces and profiles.
  minifyWhitespace: true,
  minifySyntax: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  conditions: ['weft-source'],
  // The UMD builds of some libraries hide their imports from a bundler.
  mainFields: ['module', 'main'],
  // Bundled CommonJS libraries still require Node's own modules.
  banner: {
    js: "import { createRequire as createBundleRequire } from 'node:module';\nconst require = createBundleRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
chmodSync(join(outdir, 'weft.js'), 0o755);
writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), noticesFor(metafile));
if (!process.argv[2]) {
  // What went into which chunk, for the test of start-up and for esbuild's size analyser.
  mkdirSync(join(cli, '../../out'), { recursive: true });
  writeFileSync(join(cli, '../../out/bundle.json'), JSON.stringify(metafile));
}
