import type { Semantics } from '@weft-lang/model';
import { measureForm } from './measurements.js';
import { resultForm, testOf } from './runs.js';
import { procedurePins } from './stale-results.js';
import { resultsOf, resultsWithoutProduct } from './test-results.js';
import { testVerdict } from './test-verdict.js';

export const semantics: Semantics = {
  forms: [measureForm, resultForm],
  results: resultsOf,
  resultsWithoutProduct,
  fileAttributes: ['file'],
  pins: [procedurePins],
  verdicts: [testVerdict],
  answers: { testOf },
};
