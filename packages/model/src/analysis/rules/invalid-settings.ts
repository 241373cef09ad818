import type { CoreRule } from './rule.js';

export const invalidSettings: CoreRule = {
  code: 'invalid-settings',
  severity: 'error',
  summary: '`weft.json` has a fault.',
  why: 'A setting that is not understood would be silently without effect.',
  fix: 'Correct the key or value that the message names.',
};
