import type { Rule } from '@weft-lang/model';

const POLICY = 'policy {\n  unacceptable when severity >= critical and likelihood >= remote\n}\n';

/** Found where the policy is tried, in `unacceptable-risk`. */
export const unratedHazard: Rule = {
  code: 'unrated-hazard',
  severity: 'warning',
  summary: 'A hazard lacks a rating, such as `severity`, with which the policy might refuse it.',
  why: 'A comparison with a missing rating is false, so the hazard would look acceptable. It stays open. The rule is silent for drafts.',
  fix: 'Rate the hazard.',
  example: {
    wrong: { 'hazards.risk': `${POLICY}hazard HAZ-1 {\n  severity: critical\n}` },
    right: { 'hazards.risk': `${POLICY}hazard HAZ-1 {\n  severity: critical\n  likelihood: improbable\n}` },
  },
};
