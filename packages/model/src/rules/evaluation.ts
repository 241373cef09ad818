import type { Rule } from './rule.js';

export const evaluation: Rule = {
  code: 'evaluation',
  severity: 'error',
  summary: 'A value cannot be computed, as after a division by zero.',
  why: 'A constraint over such a value is neither met nor broken, so its requirement stays open.',
  fix: 'Correct the figure, or guard the calculation with `if`.',
  example: {
    wrong: { 'figures.defs': 'const Draw = 0 mA\nconst Runtime = 900 mAh / Draw' },
    right: { 'figures.defs': 'const Draw = 20 mA\nconst Runtime = 900 mAh / Draw' },
  },
};
