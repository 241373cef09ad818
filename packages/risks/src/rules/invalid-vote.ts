import type { Rule } from '@weft-lang/model';

const SENSORS = 'failure P1\nfailure P2\nfailure P3\n';

/** Found where `caused by` is read. */
export const invalidVote: Rule = {
  code: 'invalid-vote',
  severity: 'error',
  summary: 'A vote in a fault tree asks for none or for more causes than it has, or names a failure twice.',
  why: 'Such a gate would occur always, never, or sooner than it seems to.',
  fix: 'Write a whole number from 1 to the number of causes, and name each cause once.',
  example: {
    wrong: { 'hazards.risk': `${SENSORS}hazard HAZ-1 { caused by 2 of (P1 or P2 or P3) }` },
    right: { 'hazards.risk': `${SENSORS}hazard HAZ-1 { caused by 2 of (P1, P2, P3) }` },
  },
};
