import type { CoreRule } from './rule.js';

export const invalidCondition: CoreRule = {
  code: 'invalid-condition',
  severity: 'error',
  summary: 'A `when`, or a `require` outside any item, reads something other than options.',
  why: 'What a product has must be known before any figure is computed. Until the condition is mended, every product has the item.',
  fix: 'Declare an option, give it a value in each product, and read that.',
  example: {
    wrong: { 'project.defs': 'const HasGps = true', 'system.req': 'goal G-1 {\n  when HasGps\n}' },
    right: { 'products.variants': 'option Gps\nproduct Pro { Gps: true }', 'system.req': 'goal G-1 {\n  when Gps\n}' },
  },
};
