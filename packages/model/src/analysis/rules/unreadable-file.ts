import type { CoreRule } from './rule.js';

export const unreadableFile: CoreRule = {
  code: 'unreadable-file',
  severity: 'error',
  summary: 'A file or folder of the project cannot be opened.',
  why: 'What it holds goes unchecked, and links to it seem broken.',
  fix: 'Correct its permissions or the symbolic link, or list it under `exclude` in `weft.json`.',
};
