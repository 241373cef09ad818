import type { Vocabulary } from '@weft-lang/model';

export const vocabulary: Vocabulary = {
  kinds: [
    { name: 'hazard', description: 'A way in which the product could do harm.', members: ['cause'] },
    { name: 'failure', description: 'Something that can go wrong and lead to a hazard.', members: ['cause'] },
  ],
  links: [
    {
      name: 'affects',
      description: 'The components or functions concerned.',
      from: ['hazard', 'failure'],
      to: ['component', 'function'],
      reverse: 'affectedBy',
      targetPackage: '@weft-lang/architecture',
    },
  ],
  enums: [
    { name: 'Severity', literals: ['negligible', 'minor', 'serious', 'critical', 'catastrophic'] },
    { name: 'Likelihood', literals: ['improbable', 'remote', 'occasional', 'probable', 'frequent'] },
  ],
  attributes: [
    { name: 'severity', type: 'Severity', on: ['hazard'], description: 'How bad the harm would be.' },
    { name: 'likelihood', type: 'Likelihood', on: ['hazard'], description: 'How likely it is without mitigation.' },
    { name: 'residual', type: 'Likelihood', on: ['hazard'], description: 'How likely it is once mitigated.' },
    { name: 'probability', type: 'Number', on: ['failure'], description: 'How likely it is, from 0 to 1.' },
    {
      name: 'rate',
      type: 'Frequency',
      on: ['failure'],
      description: 'How often it occurs, such as `130 FIT`.',
      yields: true,
    },
    {
      name: 'missionTime',
      type: 'Time',
      on: ['hazard', 'failure'],
      description: 'The time over which a `rate` counts.',
      yields: true,
    },
  ],
};
