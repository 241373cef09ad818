import type { CoreRule } from './rule.js';

export const missingRadians: CoreRule = {
  code: 'missing-radians',
  severity: 'warning',
  summary:
    'A speed in `rpm` stands in a formula that needs radians, such as that for shaft power, or is compared with a speed in radians.',
  why: '`rpm` counts turns, and not radians. The dimensions fit, but the result is off by 2π, or by its square.',
  fix: 'Turn the speed into an angular speed with `* 1 rev`, and divide the product by `1 rad`. To get turns from radians, divide by `2 * pi`.',
  example: {
    wrong: { 'figures.defs': 'const Shaft: Power = 350 N*m * 4000 rpm' },
    right: { 'figures.defs': 'const Spin = 4000 rpm * 1 rev\nconst Shaft: Power = 350 N*m * Spin / 1 rad' },
  },
};
