// Bundles the command line from source. Each dynamic import becomes a chunk, so a command loads only what it uses.
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const cli = join(import.meta.dirname, '../packages/cli');
const outdir = join(cli, 'dist');

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: { weft: join(cli, 'src/weft.ts') },
  outdir,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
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
