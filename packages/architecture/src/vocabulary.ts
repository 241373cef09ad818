import type { Vocabulary } from '@weft-lang/model';

export const vocabulary: Vocabulary = {
  kinds: [
    {
      name: 'component',
      description: 'A piece of the design, in hardware or software.',
      members: ['property', 'part', 'port', 'connection', 'modes'],
      contains: ['function'],
    },
    { name: 'function', description: 'Something that a component does.', members: ['property'], nestedOnly: true },
  ],
  lookalikes: ['message'],
  links: [
    {
      name: 'satisfies',
      description: 'The requirements that this is built to meet.',
      from: ['component', 'function'],
      to: ['requirement'],
      fromSource: true,
      reverse: 'satisfiedBy',
      targetPackage: '@weft-lang/requirements',
    },
    {
      name: 'depends on',
      description: 'The components that this cannot work without.',
      from: ['component'],
      to: ['component'],
      reverse: 'dependedOnBy',
    },
  ],
  attributes: [
    {
      name: 'file',
      yields: true,
      type: 'Text',
      on: ['component', 'function'],
      description: 'The source file or folder that this stands for, as a path from the project root.',
    },
  ],
};
