import { type ComputedMember, type Item, toolsOf } from '@weft-lang/model';
import { hasCauses } from './causes.js';
import { rateOf, writtenAttribute } from './failure-probability.js';
import { isSmall, probabilityOf, treeProbability } from './tree-probability.js';

const common = { name: 'probability', type: 'Number', mayBeUnknown: true, shownAfter: 'cause' } as const;

export const probabilityMembers: ComputedMember[] = [
  {
    ...common,
    description: 'How likely the fault tree makes the hazard, for independent failures.',
    on: ({ members, builtIns }) => members.includes('cause') && !builtIns.includes('failure'),
    overrides: true,
    read: (hazard) => (hasCauses(hazard) ? probabilityOf(hazard) : undefined),
  },
  {
    ...common,
    description: 'How likely its causes or its rate make the failure.',
    on: ['failure'],
    fillsIn: true,
    read: (failure) =>
      hasCauses(failure) || (writtenAttribute(failure, 'rate') && rateOf(failure) !== null)
        ? probabilityOf(failure)
        : undefined,
    // A rate without a mission time is no fault: a table of failure modes needs none.
    isShown: (failure) =>
      (hasCauses(failure) || writtenAttribute(failure, 'rate') !== undefined) &&
      isSmall(failure) &&
      !isLacking(failure),
  },
];

function isLacking(failure: Item): boolean {
  const result = toolsOf(failure).attempt(() => treeProbability(failure));
  return result !== undefined && !('form' in result);
}
