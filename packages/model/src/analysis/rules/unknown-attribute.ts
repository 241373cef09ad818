import type { CoreRule } from './rule.js';

export const unknownAttribute: CoreRule = {
  code: 'unknown-attribute',
  severity: 'error',
  summary: 'An item has an attribute that is not declared for its kind.',
  why: 'A misspelt attribute would otherwise be missed by every rule and query that reads the right one.',
  fix: 'Correct the name, or declare the attribute in a .defs file.',
  example: {
    wrong: { 'system.req': 'goal G-1 {\n  weight: 3\n}' },
    right: { 'project.defs': 'attribute weight: Integer on goal', 'system.req': 'goal G-1 {\n  weight: 3\n}' },
  },
};
