import type { Vocabulary } from '@weft-lang/model';

const people = ['stakeholder', 'person'];

export const vocabulary: Vocabulary = {
  kinds: [
    { name: 'stakeholder', description: 'A group whose needs the product must meet.' },
    { name: 'person', description: 'Someone who owns items or runs tests.' },
    { name: 'category', description: 'A label that groups items across documents.' },
    { name: 'environment', description: 'A setting in which requirements apply and tests are run.' },
    { name: 'term', description: 'A word with an agreed meaning, which texts can mention.' },
  ],
  lookalikes: ['type', 'enum', 'rule'],
  attributes: [
    { name: 'role', type: 'Text', on: people, description: 'What they do in the project.' },
    { name: 'email', type: 'Text', on: people, description: 'An e-mail address.' },
    { name: 'phone', type: 'Text', on: people, description: 'A telephone number.' },
  ],
};
