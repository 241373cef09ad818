import type { CoreRule } from './rule.js';

export const ambiguousReference: CoreRule = {
  code: 'ambiguous-reference',
  severity: 'error',
  summary: 'A name could mean declarations in several packages.',
  why: 'Weft does not guess, so that the order of files never matters.',
  fix: 'Put the package before the name.',
  example: {
    wrong: {
      'a.req': 'package a\ngoal G-1',
      'b.req': 'package b\ngoal G-1 {\n  status: draft\n}',
      'system.req': 'requirement SYS-1 {\n  refines G-1\n}',
    },
    right: {
      'a.req': 'package a\ngoal G-1',
      'b.req': 'package b\ngoal G-1 {\n  status: draft\n}',
      'system.req': 'requirement SYS-1 {\n  refines a.G-1\n}',
    },
  },
};
