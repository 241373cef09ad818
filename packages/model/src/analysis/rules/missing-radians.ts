import type { CoreRule } from './rule.js';

export const missingRadians: CoreRule = {
  code: 'missing-radians',
  severity: 'warning',
  summary:
    'The turns of a figure in `rpm` vanish into a quantity such as a torque, or a speed in radians is taken for one in turns.',
  why: '`rpm` counts turns, and not radians. The dimensions fit, but the result is off by 2π, or by its square.',
  fix: 'Multiply each figure in `rpm` or `rpm/V` by `2 * pi`, or by `1 rev / 1 rad`. To get turns from radians, divide by `2 * pi`.',
  example: {
    wrong: { 'figures.defs': 'const Shaft: Power = 350 N*m * 4000 rpm' },
    right: { 'figures.defs': 'const Spin = 4000 rpm * 1 rev\nconst Shaft: Power = 350 N*m * Spin / 1 rad' },
  },
};
