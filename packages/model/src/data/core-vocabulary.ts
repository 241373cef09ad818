import type { Vocabulary } from './vocabulary.js';

const DEFINITIONS = '@weft-lang/definitions';
const on = ['item'];

/** What items have in every language. */
export const coreVocabulary: Vocabulary = {
  kinds: [{ name: 'item', description: 'Any item, whatever its kind.' }],
  links: [{ name: 'see', description: 'Points the reader to a related item.', from: on, to: on, reverse: 'seenBy' }],
  enums: [
    { name: 'Status', literals: ['draft', 'proposed', 'approved', 'dropped'] },
    { name: 'Verdict', literals: ['failed', 'open', 'passed'] },
  ],
  attributes: [
    { name: 'text', type: 'Text', on, description: 'What the item says, in Markdown.' },
    { name: 'rationale', type: 'Text', on, description: 'Why the item exists.' },
    { name: 'status', type: 'Status', on, description: 'How far the item has come. A dropped one counts for nothing.' },
    {
      name: 'owner',
      type: 'person',
      on,
      reverse: 'owns',
      description: 'Who answers for the item.',
      targetPackage: DEFINITIONS,
    },
    {
      name: 'stakeholders',
      type: 'stakeholder[]',
      on,
      reverse: 'stakeholderOf',
      description: 'Who cares about it.',
      targetPackage: DEFINITIONS,
    },
    {
      name: 'categories',
      type: 'category[]',
      on,
      reverse: 'categoryOf',
      description: 'The groups it is in.',
      targetPackage: DEFINITIONS,
    },
    { name: 'issues', type: 'Text[]', on, description: 'Related entries in an issue tracker.' },
    { name: 'uid', type: 'Text', on, description: 'The identity of the item in another tool.' },
  ],
};
