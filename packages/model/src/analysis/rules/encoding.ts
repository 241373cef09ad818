import type { CoreRule } from './rule.js';

export const encoding: CoreRule = {
  code: 'encoding',
  severity: 'error',
  summary: 'A file is not text in an encoding that Weft can be sure of.',
  why: 'A wrong guess would change names and texts without a trace.',
  fix: 'Save the file as UTF-8.',
};
