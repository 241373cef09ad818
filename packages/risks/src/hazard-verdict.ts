import { openBecause, type VerdictRule } from '@weft-lang/model';

export const hazardVerdict: VerdictRule = {
  kind: 'hazard',
  evidence: ['mitigates'],
  withoutEvidence: ({ name }) => [
    openBecause('no-evidence', 'No requirement mitigates it', `Add \`mitigates ${name}\` to a requirement`),
  ],
};
