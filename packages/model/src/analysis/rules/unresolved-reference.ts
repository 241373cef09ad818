import type { CoreRule } from './rule.js';

export const unresolvedReference: CoreRule = {
  code: 'unresolved-reference',
  severity: 'error',
  summary: 'A name stands for nothing that fits its place.',
  why: 'A link to nothing traces nothing. This is how a renamed or deleted item shows up.',
  fix: 'Correct the name or declare what it names. For a target outside the project, write `external "ID"`.',
  example: {
    wrong: { 'system.req': 'goal G-1 "Safe charging"\nrequirement SYS-1 {\n  refines G-2\n}' },
    right: { 'system.req': 'goal G-1 "Safe charging"\nrequirement SYS-1 {\n  refines G-1\n}' },
  },
};
