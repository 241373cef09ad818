import type { CoreRule } from './rule.js';

const rack = (mass: string): string =>
  `component Fan {\n  property mass = 40 g\n}\ncomponent Rack {\n  part spares: Fan[0]\n  property mass = ${mass}\n}`;

export const absentPart: CoreRule = {
  code: 'absent-part',
  severity: 'warning',
  summary: 'A formula uses the figure of a part whose count is zero.',
  why: 'The part is not there, but the result is the same as with one copy of it.',
  fix: 'Write `sum(spares.mass)`, which is zero then, or ask `if count(spares) > 0`. If one copy is meant, write `1 * spares.mass`.',
  example: {
    wrong: { 'design.arch': rack('900 g + 2 * spares.mass') },
    right: { 'design.arch': rack('900 g + 2 * sum(spares.mass)') },
  },
};
