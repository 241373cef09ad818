import type { Rule } from '@weft-lang/model';

/** Found where a tree's probability is worked out. */
export const leftToCheck: Rule = {
  code: 'left-to-check',
  severity: 'info',
  summary: 'A fault tree is too hard to work out while you type. Only an editor says this.',
  why: 'The editor would stop answering for seconds. It shows the probability as unknown, and the verdicts that rest on it as open.',
  fix: 'Run `weft check`, which takes the time.',
};
