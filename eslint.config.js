import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NODE_GLOBALS = Object.keys(globals.node).filter((name) => !(name in globals['shared-node-browser']));

export default defineConfig(
  globalIgnores(['**/lib/', '**/dist/', '**/src/generated/', 'out/', 'test/compatibility/releases/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  {
    files: ['**/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['packages/{workspace,language-server,report}/src/**/*.ts'],
    ignores: ['**/src/node/**'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS, 'SharedArrayBuffer'],
      'no-restricted-properties': ['error', { property: 'unref' }],
    },
  },
);
