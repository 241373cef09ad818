import type { Rule } from '@weft-lang/model';

const FAILURES = ['Supply', 'PumpA', 'PumpB'].map((name) => `failure ${name} { probability: 0.001 }\n`).join('');
const TOP = 'failure LostB { caused by Supply or PumpB }\nhazard NoCooling { caused by LostA and LostB }';

/** Found where a tree's probability is worked out. */
export const sharedCause: Rule = {
  code: 'shared-cause',
  severity: 'error',
  summary: 'A failure takes its probability from another fault tree, which shares a cause with the rest of its own.',
  why: 'A figure does not tell what it rests on. The shared cause would count as two independent ones, and the result could be far too small.',
  fix: 'Give the failure a `caused by` in place of its `probability`. If it is an independent copy, write its figure as a number.',
  example: {
    wrong: {
      'hazards.risk': `${FAILURES}hazard LaneA { caused by Supply or PumpA }\nfailure LostA { probability: LaneA.probability }\n${TOP}`,
    },
    right: { 'hazards.risk': `${FAILURES}failure LostA { caused by Supply or PumpA }\n${TOP}` },
  },
};
