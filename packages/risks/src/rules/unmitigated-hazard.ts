import type { Rule } from '@weft-lang/model';
import { areCausesMitigated } from '../mitigated-causes.js';

export const unmitigatedHazard: Rule = {
  code: 'unmitigated-hazard',
  severity: 'warning',
  summary: 'No requirement mitigates a hazard, or enough of its causes.',
  why: 'A known danger has no answer in the design. The rule is silent for drafts, and until the project has a requirement.',
  fix: 'Add `mitigates` to a requirement.',
  example: {
    wrong: { 'hazards.risk': 'hazard HAZ-1', 'system.req': 'requirement SAF-1 {\n  rationale: "Required by law."\n}' },
    right: { 'hazards.risk': 'hazard HAZ-1', 'system.req': 'requirement SAF-1 {\n  mitigates HAZ-1\n}' },
  },
  kinds: ['hazard'],
  checkItem(hazard, { project, report }) {
    if (project.isTargetOf(hazard, ['mitigates']) || !project.mindsGaps(hazard, ['requirement'])) return;
    if (areCausesMitigated(hazard)) return;
    report(hazard.nameSpan, `No requirement mitigates ${hazard.id}`, {
      hint: `Add \`mitigates ${hazard.id}\` to a requirement.`,
    });
  },
};
