import { quoted } from '../../data/phrases.js';
import { environmentOf } from '../../evidence/cases.js';
import { isA } from '../../meaning/declarations/item-shape.js';
import type { CoreRule } from './rule.js';

export const invalidResults: CoreRule = {
  code: 'invalid-results',
  severity: 'error',
  summary: 'A results file is not JUnit XML that Weft can read, or its environment is unknown.',
  why: 'Its failures would go unseen.',
  fix: 'Run the tests again so that the file is written whole, or correct `--environment`.',
  checkFile(file, { report }) {
    const name = file.results?.environment;
    if (name === undefined || environmentOf(file)) return;
    const declared = [...file.store.index.all('').values()].flat();
    const known = [...new Set(declared.filter((entity) => isA(entity, 'environment')).map(({ id }) => id))].sort();
    const hint =
      known.length > 0
        ? `The environments are ${known.join(', ')}.`
        : `Declare it in a .defs file: \`environment ${name}\`.`;
    report(
      { start: 0, end: 0 },
      `These results are said to come from ${quoted(name)}, but there is no such environment`,
      { hint },
    );
  },
};
