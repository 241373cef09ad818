import type { CoreRule } from './rule.js';

export const ignoredRange: CoreRule = {
  code: 'ignored-range',
  severity: 'warning',
  summary: "A plugin's rule reads only the nominal value of a figure that has a tolerance.",
  why: 'The rule may pass, though it would fail at one end of the range.',
  fix: "Check the worst case yourself, and ask the plugin's author to read the `range` of the number.",
};
