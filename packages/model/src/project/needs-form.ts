import type { NeedsFact } from '../data/facts/declarations.js';
import { NEEDS, needsWrittenIn } from '../meaning/declarations/needs.js';
import type { FormDefinition } from './semantics.js';

/** A `needs` line in an item. It says what the process asks and not what the item means, so no review covers it. */
export const needsForm: FormDefinition<NeedsFact> = {
  form: NEEDS,
  on: ['item'],
  check: needsWrittenIn,
  fingerprint: () => undefined,
  fields: ({ needs }, { file }) => needs.map((need) => ({ name: 'needs', text: file.excerpt(need), compared: need })),
  uses: ({ needs }) => needs.flatMap(({ kinds }) => kinds.map((name) => ({ name, way: 'type' as const }))),
};
