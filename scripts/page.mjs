// Builds the page that `weft web` fills with a project: one HTML file with the editor, the server and the styles.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';

const packages = join(import.meta.dirname, '../packages');
const source = join(packages, 'web/src');
const inputs = {};

async function bundle(options) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    platform: 'browser',
    target: 'es2023',
    conditions: ['weft-source'],
    minify: true,
    legalComments: 'none',
    write: false,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  Object.assign(inputs, metafile.inputs);
  return outputFiles[0].text;
}

/** The command line has the one list of languages, and hands it to the worker's entry point. */
function workerOf(file, name) {
  const contents = `import { builtInLanguages } from './cli/src/languages.ts';
    import { ${name} } from './web/src/${file}';
    ${name}(builtInLanguages);`;
  return { stdin: { contents, resolveDir: packages } };
}

const compressed = (script) => deflateRawSync(script).toString('base64');

/** `exchange` and its libraries are written for Node. An import gets what it uses of that, on files in memory. */
const standIn = (name) => join(source, `import/node/${name}.ts`);
const AS_IN_NODE = {
  inject: [standIn('globals')],
  alias: {
    ...Object.fromEntries(['buffer', 'crypto', 'fs', 'path', 'zlib'].map((name) => [`node:${name}`, standIn(name)])),
    ...Object.fromEntries(['fs', 'util', 'zlib'].map((name) => [name, standIn(name)])),
    stream: 'readable-stream',
  },
  plugins: [
    {
      name: 'workspace',
      setup: (build) => build.onResolve({ filter: /^@weft-lang\/workspace$/ }, () => ({ path: standIn('workspace') })),
    },
  ],
};

const [main, server, importer, styles] = await Promise.all([
  bundle({ entryPoints: [join(source, 'main.ts')] }),
  bundle(workerOf('worker/serve.ts', 'serve')).then(compressed),
  bundle({ ...workerOf('import/import-worker.ts', 'serveImport'), ...AS_IN_NODE }).then(compressed),
  bundle({ entryPoints: [join(source, 'styles/index.css')] }),
]);
// esbuild escapes `</script`, but this pair would keep the element from ending.
if (/<!--[^]*<script[\s/>]/i.test(main)) throw new Error('The script of the page cannot stand in a script element');

const policy = [
  "default-src 'none'; base-uri 'none'; form-action 'none'",
  `script-src 'sha256-${createHash('sha256').update(main).digest('base64')}'`,
  "worker-src blob:; style-src 'unsafe-inline'; img-src data:",
].join('; ');
const icon = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="M5 1v14M11 1v14M1 5h14M1 11h14" stroke="#3b78c9" stroke-width="2.5"/></svg>',
);
const notices = noticesFor({ inputs }).replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const file = join(packages, 'cli/dist/page.html');
mkdirSync(dirname(file), { recursive: true });
writeFileSync(
  file,
  `<!doctype html><html lang="en"><head>
<meta charset="utf-8"><meta name="generator" content="Weft web">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Weft</title><link rel="icon" href="data:image/svg+xml,${icon}">
<style>${styles}</style>
<script type="application/json" id="projects">[]</script>
<script type="text/plain" id="worker-server">${server}</script>
<script type="text/plain" id="worker-import">${importer}</script>
<template id="notices">${notices}</template>
</head><body><noscript>This page needs JavaScript.</noscript>
<script>${main}</script>
</body></html>
`,
);
