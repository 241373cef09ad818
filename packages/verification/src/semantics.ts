import type { Semantics } from '@weft-lang/model';
import { measureForm } from './measurements.js';
import { resultForm, testOf } from './runs.js';
import { resultsOf } from './test-results.js';
import { testVerdict } from './test-verdict.js';

export const semantics: Semantics = {
  forms: [measureForm, resultForm],
  results: resultsOf,
  verdicts: [testVerdict],
  answers: { testOf },
};
