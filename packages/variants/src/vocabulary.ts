import type { Vocabulary } from '@weft-lang/model';

export const vocabulary: Vocabulary = {
  kinds: [{ name: 'product', description: 'A named choice among the options.', configures: true }],
  lookalikes: ['option'],
};
