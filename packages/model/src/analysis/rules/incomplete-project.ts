import type { CoreRule } from './rule.js';

export const incompleteProject: CoreRule = {
  code: 'incomplete-project',
  severity: 'warning',
  summary:
    'A part of the project is missing here: a submodule, files that a sparse checkout leaves out, a file in Git LFS, or a plugin.',
  why: 'The missing part may hold a failed test or a violated constraint. So `weft trace --require-passed` and a rename refuse, also when this rule is off.',
  fix: 'Get the part, as the message says. If it is no part of the project, list it under `exclude` in `weft.json`.',
};
