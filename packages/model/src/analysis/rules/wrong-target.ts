import type { CoreRule } from './rule.js';

export const wrongTarget: CoreRule = {
  code: 'wrong-target',
  severity: 'error',
  summary: 'A link points to, or starts from, the wrong kind of item.',
  why: 'Each link type means one thing. A test verifies a requirement; it cannot verify a component.',
  fix: 'Point the link at an item of a kind that the message names, or use `see`, which may point anywhere.',
  example: {
    wrong: { 'system.req': 'note N-1\nrequirement SYS-1 {\n  refines N-1\n}' },
    right: { 'system.req': 'note N-1\nrequirement SYS-1 {\n  see N-1\n}' },
  },
};
