import type { Vocabulary } from '@weft-lang/model';

const demands = ['goal', 'requirement'];

export const vocabulary: Vocabulary = {
  kinds: [
    { name: 'goal', description: 'What a stakeholder wants to achieve.', members: ['constraint'] },
    { name: 'requirement', description: 'What the product must do or be.', members: ['constraint'] },
    { name: 'set', description: 'A named group of goals and requirements, such as those of a release.' },
    { name: 'note', description: 'Prose that demands nothing.' },
    { name: 'section', description: 'A heading, and the items under it.', contains: ['item'], transparent: true },
    { name: 'document', heads: true, description: 'The title and the attributes of a whole file.' },
  ],
  links: [
    {
      name: 'refines',
      description: 'The goals that this one helps to reach.',
      from: ['goal'],
      to: ['goal'],
      reverse: 'refinedBy',
    },
    {
      name: 'refines',
      description: 'The goals or requirements that this follows from.',
      from: ['requirement'],
      to: demands,
      reverse: 'refinedBy',
    },
    {
      name: 'conflicts with',
      description: 'What cannot be fully met together with this.',
      from: demands,
      to: demands,
      reverse: 'conflictedBy',
    },
    { name: 'evolves', description: 'What this takes the place of.', from: demands, to: demands, reverse: 'evolvedBy' },
    {
      name: 'includes',
      description: 'What belongs to the set.',
      from: ['set'],
      to: [...demands, 'set'],
      reverse: 'includedBy',
    },
    {
      name: 'mitigates',
      description: 'The hazards or failures that this makes less likely.',
      from: ['requirement'],
      to: ['hazard', 'failure'],
      reverse: 'mitigatedBy',
      targetPackage: '@weft-lang/risks',
    },
    {
      name: 'applicable for',
      description: 'The environments in each of which a test of this must pass.',
      from: ['requirement'],
      to: ['environment'],
      reverse: 'calledForBy',
      targetPackage: '@weft-lang/definitions',
    },
  ],
  enums: [{ name: 'Method', literals: ['test', 'analysis', 'inspection', 'demonstration'] }],
  attributes: [
    {
      name: 'method',
      type: 'Method',
      on: ['requirement'],
      description: 'How it is verified. With `analysis`, a `require` that holds is evidence.',
    },
    { name: 'prefix', type: 'Text', on: ['document', 'section'], description: 'What the IDs of new items begin with.' },
  ],
};
