import type { Semantics } from '@weft-lang/model';
import { measureForm } from './measurements.js';
import { resultForm, testOf } from './runs.js';
import { resultsOf } from './test-results.js';

export const semantics: Semantics = {
  forms: [measureForm, resultForm],
  results: resultsOf,
  // An environment in which a test need not pass does not hold it back. `applicable for` names those that do.
  verdicts: [{ kind: 'test', results: true, suffices: (verdicts) => verdicts.includes('passed') }],
  answers: { testOf },
};
