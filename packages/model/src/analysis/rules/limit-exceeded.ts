import type { CoreRule } from './rule.js';

export const limitExceeded: CoreRule = {
  code: 'limit-exceeded',
  severity: 'error',
  summary: 'A file, a nesting or a calculation is larger than Weft will take on.',
  why: 'The limits keep one runaway file or formula from stalling the check of all the others.',
  fix: 'Split the file, flatten the nesting or simplify the calculation.',
  example: {
    wrong: { 'figures.defs': 'const Huge = 10 ^ 10 ^ 10' },
    right: { 'figures.defs': 'const Large = 10 ^ 10' },
  },
};
