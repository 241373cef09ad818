import type { CoreRule } from './rule.js';

export const ambiguousNotation: CoreRule = {
  code: 'ambiguous-notation',
  severity: 'warning',
  summary: 'A formula looks like familiar notation, which Weft reads in another way.',
  why: 'The units fit, so the figure would be wrong without any error. `x in [a, b]` asks for one of two values, and `a ± b + c` adds `c` to the tolerance.',
  fix: 'Write it as the hint says. Either reading has a form that leaves no doubt.',
  example: {
    wrong: { 'figures.defs': 'const Tone = 1.4 kHz\nconst IsInBand = Tone in [1 kHz, 2 kHz]' },
    right: { 'figures.defs': 'const Tone = 1.4 kHz\nconst IsInBand = Tone in 1 kHz .. 2 kHz' },
  },
};
