// The import directions of docs/architecture.md. A package may import only the rows above its own.
const LANGUAGES = ['definitions', 'requirements', 'architecture', 'risks', 'verification', 'variants'];
const ROWS = [
  ['model'],
  ['common'],
  ['services'],
  LANGUAGES,
  ['workspace'],
  ['exchange', 'report', 'generate'],
  ['language-server'],
  ['cli', 'vscode', 'web'],
];

// These run on any host. What needs Node is in their `node` folders, to which only `index.ts` leads.
const HOSTED = '^packages/(workspace|language-server)/src/';
const NODE_ONLY = `${HOSTED}(node/|index\\.ts$)`;

// The folders of `model`. Each may import only itself and those before it, types included.
const LAYERS = ['data', 'core', 'meaning', 'expressions', 'evidence', 'analysis', 'project'];
const MODEL = '^packages/model/src/';

const sourcesOf = (names) => `^packages/(${names.join('|')})/src/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: sourcesOf(from) }, to });

module.exports = {
  forbidden: [
    ...ROWS.map((row, i) =>
      forbid('only-rows-above', row, { path: sourcesOf(ROWS.slice(i).flat()), pathNot: '^packages/$1/' }),
    ),
    ...LAYERS.map((layer, i) => ({
      name: 'only-layers-below',
      severity: 'error',
      from: { path: `${MODEL}${layer}/` },
      to: { path: MODEL, pathNot: `${MODEL}(${LAYERS.slice(0, i + 1).join('|')})/` },
    })),
    {
      name: 'every-file-in-a-layer',
      severity: 'error',
      from: {},
      to: { path: MODEL, pathNot: `${MODEL}((${LAYERS.join('|')})/|(index|arithmetic)\\.ts$)` },
    },
    forbid('only-shells-list-languages', ROWS.slice(4, -1).flat(), { path: sourcesOf(LANGUAGES) }),
    forbid('runs-in-a-browser', [...ROWS.slice(0, 4).flat(), 'report', 'generate', 'web'], {
      dependencyTypes: ['core'],
    }),
    {
      name: 'editing-runs-in-a-browser',
      severity: 'error',
      from: { path: '^packages/exchange/src/editing/' },
      to: { pathNot: '^packages/(model|services|exchange/src/editing)/|node_modules/diff/' },
    },
    {
      name: 'only-the-node-host-imports-node',
      severity: 'error',
      from: { path: HOSTED, pathNot: `${HOSTED}node/` },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'only-the-node-entry-leads-to-node',
      severity: 'error',
      from: { path: HOSTED, pathNot: NODE_ONLY },
      to: { path: [NODE_ONLY, 'node_modules/(import-meta-resolve|vscode-[^/]+/lib/node)/'] },
    },
    forbid('model-knows-no-parser', ['model'], { path: 'node_modules/(langium|chevrotain|vscode-)' }),
    forbid('only-the-server-and-extension-speak-lsp', [...ROWS.slice(0, -2).flat(), 'cli'], {
      path: 'node_modules/vscode-language(server|client)/',
    }),
    forbid('declared-dependencies', ROWS.flat(), {
      dependencyTypes: ['npm-no-pkg', 'npm-unknown'],
      pathNot: 'node_modules/@types/',
    }),
    forbid('resolvable', ROWS.flat(), { couldNotResolve: true, pathNot: '^vscode$' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['weft-source', 'import', 'node', 'default', 'types'],
    },
  },
};
