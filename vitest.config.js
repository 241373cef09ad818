import { defineConfig } from 'vitest/config';

// The `weft-source` export condition points each package at its TypeScript, so tests need no compile step.
const conditions = ['weft-source', 'node'];

const project = (name, include) => ({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: { name, include, testTimeout: 120_000, hookTimeout: 120_000 },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('unit', ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts']),
      project('browser', ['test/browser/*.browser.ts']),
      project('packages', ['test/packages/*.release.ts']),
      project('corpus', ['packages/*/test/**/*.corpus.ts', 'test/**/*.corpus.ts']),
      project('editors', ['test/editors/*.editors.ts']),
      // This suite meets the built packages as Node loads them for a user.
      {
        test: {
          ...project('compatibility', ['test/compatibility/*.compat.ts']).test,
          isolate: false,
          server: { deps: { external: [/\/packages\/[^/]+\/lib\//] } },
        },
      },
    ],
  },
});
