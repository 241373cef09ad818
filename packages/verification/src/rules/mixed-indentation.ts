import type { Rule } from '@weft-lang/model';

export const mixedIndentation: Rule = {
  code: 'mixed-indentation',
  severity: 'warning',
  summary: 'A `steps:` block is indented with both tabs and spaces.',
  why: 'How its steps nest then depends on the width of a tab.',
  fix: 'Use only spaces.',
  example: {
    wrong: { 'checks.tst': 'test T-1 {\n  steps:\n    Switch it on.\n\t\t\tWait.\n}' },
    right: { 'checks.tst': 'test T-1 {\n  steps:\n    Switch it on.\n      Wait.\n}' },
  },
};
