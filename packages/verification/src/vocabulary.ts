import type { Vocabulary } from '@weft-lang/model';

const DEFINITIONS = '@weft-lang/definitions';

export const vocabulary: Vocabulary = {
  kinds: [
    {
      name: 'test',
      description: 'A procedure or an automated check that verifies requirements.',
      members: ['constraint', 'measure', 'steps'],
    },
    { name: 'run', description: 'Results of tests, recorded by hand.', members: ['result'] },
  ],
  links: [
    {
      name: 'verifies',
      description: 'The goals or requirements that this shows to be met.',
      from: ['test'],
      to: ['goal', 'requirement'],
      fromSource: true,
      reverse: 'verifiedBy',
      targetPackage: '@weft-lang/requirements',
    },
    {
      name: 'applicable for',
      description: 'The environments in each of which this must pass.',
      from: ['test'],
      to: ['environment'],
      reverse: 'calledForBy',
      targetPackage: DEFINITIONS,
    },
  ],
  attributes: [
    {
      name: 'automated',
      type: 'Text[]',
      on: ['test'],
      description: "Patterns with `*` over a JUnit case's `classname.name`.",
    },
    {
      name: 'file',
      type: 'Text',
      on: ['test'],
      description: 'A script or procedure, as a path from the project root.',
    },
    { name: 'date', type: 'Date', on: ['run'], description: 'When the tests were run. The latest result counts.' },
    {
      name: 'revision',
      yields: true,
      type: 'Text',
      on: ['run'],
      description:
        'The git revision that was tested. A later change to the procedure or the code makes a result stale.',
    },
    {
      name: 'product',
      yields: true,
      selects: true,
      type: 'product[]',
      on: ['run'],
      description: 'The products that were tested. The run counts for no other.',
      targetPackage: '@weft-lang/variants',
    },
    { name: 'by', type: 'person', on: ['run'], description: 'Who ran the tests.', targetPackage: DEFINITIONS },
    {
      name: 'environment',
      type: 'environment',
      on: ['run'],
      description: 'Where the tests were run.',
      targetPackage: DEFINITIONS,
    },
  ],
};
