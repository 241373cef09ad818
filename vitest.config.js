import { defineConfig, mergeConfig } from 'vitest/config';

// The `weft-source` export condition points each package at its TypeScript, so tests need no compile step.
const conditions = ['weft-source', 'node'];
const FROM_SOURCE = { resolve: { conditions }, ssr: { resolve: { conditions } } };

// Node itself loads the compiled packages, as it does for a user.
const FROM_BUILD = { test: { server: { deps: { external: [/\/packages\/[^/]+\/lib\//] } } } };

// Loading Langium and building the parsers takes longer than most test files do. So files share their worker's modules,
// and no stand-in may outlive its test.
const SHARED_MODULES = { test: { isolate: false, restoreMocks: true, unstubEnvs: true, unstubGlobals: true } };

/** A suite is the files that end in `.ENDING.ts`. */
function suite(name, ending, ...settings) {
  const include = [`packages/*/test/**/*.${ending}.ts`, `test/**/*.${ending}.ts`];
  const own = { test: { name, include, testTimeout: 300_000, hookTimeout: 300_000 } };
  return settings.reduce((config, more) => mergeConfig(config, more), own);
}

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      suite('unit', 'test', FROM_SOURCE, SHARED_MODULES),
      suite('slow', 'slow', FROM_SOURCE, SHARED_MODULES),
      suite('compatibility', 'compat', FROM_BUILD, SHARED_MODULES),
      suite('corpus', 'corpus', FROM_SOURCE),
      suite('browser', 'browser', FROM_SOURCE),
      suite('editors', 'editors', FROM_SOURCE),
      suite('packages', 'release', FROM_SOURCE),
    ],
  },
});
