import { failedBecause, type Ground, type Item, openBecause, toolsOf, type VerdictRule } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { tryPolicies } from './acceptance.js';
import { areCausesMitigated, bareFailures, drivingFailures, isMitigated } from './mitigated-causes.js';

export const hazardVerdict: VerdictRule = {
  kind: 'hazard',
  evidence: ['mitigates'],
  sharesEvidenceOf: drivingFailures,
  grounds: (hazard) => [...policyAccepts(hazard), ...everyWayIsMitigated(hazard)],
  withoutEvidence: ({ name }) => [
    openBecause('no-evidence', 'No requirement mitigates it', `Add \`mitigates ${name}\` to a requirement`),
  ],
};

function policyAccepts(hazard: Item): Ground[] {
  const { refusal, mitigated, unrated, isUnknown } = tryPolicies(hazard);
  if (refusal) {
    const brief = `The policy refuses it: \`${refusal.policy.file.excerpt(refusal.condition)}\``;
    const isResidualIdle = !mitigated && toolsOf(hazard).project.attribute(hazard, 'residual') !== null;
    const remedy = isResidualIdle
      ? `Its \`residual\` counts once a requirement has \`mitigates ${hazard.name}\``
      : 'Mitigate it further, and give its `residual` likelihood';
    return [failedBecause('unacceptable-risk', brief, remedy)];
  }
  if (isUnknown)
    return [openBecause('evaluation', 'The policy cannot be computed for it', 'Run "weft check" to see why')];
  return unrated ? [openBecause('unrated-hazard', `The policy cannot be decided, because ${unrated}`, 'Rate it')] : [];
}

/** Without a mitigation of its own, those of its causes must leave no way to it. */
function everyWayIsMitigated(hazard: Item): Ground[] {
  if (isMitigated(hazard) || !drivingFailures(hazard).some(isMitigated) || areCausesMitigated(hazard)) return [];
  const bare = bareFailures(hazard).map(({ id }) => id);
  const brief = `It can still be caused by ${listed(bare, 'or') || 'an unknown failure'}, which no requirement mitigates`;
  return [openBecause('unmitigated-cause', brief, 'Mitigate that cause, or the hazard itself')];
}
