import {
  failedBecause,
  type FaultTree,
  type Ground,
  type Item,
  openBecause,
  toolsOf,
  type VerdictRule,
} from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { tryPolicies } from './acceptance.js';
import { causesOf } from './causes.js';

export const hazardVerdict: VerdictRule = {
  kind: 'hazard',
  evidence: ['mitigates'],
  sharesEvidenceOf: (hazard) => causesOf(hazard).failures,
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
  const { failures } = causesOf(hazard);
  if (isMitigated(hazard) || !failures.some(isMitigated) || areCausesMitigated(hazard)) return [];
  const bare = failures.filter((failure) => !isMitigated(failure)).map(({ id }) => id);
  const brief = `It can still be caused by ${listed(bare, 'or') || 'an unknown failure'}, which no requirement mitigates`;
  return [openBecause('unmitigated-cause', brief, 'Mitigate that cause, or the hazard itself')];
}

function isMitigated(item: Item): boolean {
  return toolsOf(item).project.isTargetOf(item, ['mitigates']);
}

/** Whether each set of failures that causes the hazard has one that is mitigated. */
export function areCausesMitigated(hazard: Item): boolean {
  const isCut = (tree: FaultTree<Item>): boolean => {
    if ('event' in tree) return isMitigated(tree.event);
    return tree.gate === 'and' ? tree.inputs.some(isCut) : tree.inputs.every(isCut);
  };
  const { tree } = causesOf(hazard);
  return tree !== undefined && isCut(tree);
}
