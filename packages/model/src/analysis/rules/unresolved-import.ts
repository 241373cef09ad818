import type { CoreRule } from './rule.js';

export const unresolvedImport: CoreRule = {
  code: 'unresolved-import',
  severity: 'error',
  summary: 'A quoted import cannot be found or read.',
  why: 'Links into it cannot be checked.',
  fix: 'Correct the path, install the package, or fetch the git revision, as the message says.',
};
