import type { Rule } from '@weft-lang/model';
import { invalidMeasurement } from './invalid-measurement.js';
import { missingFile } from './missing-file.js';
import { mixedIndentation } from './mixed-indentation.js';
import { staleResult } from './stale-result.js';
import { testFailed } from './test-failed.js';
import { unmatchedPattern } from './unmatched-pattern.js';

export const rules: Rule[] = [
  testFailed,
  missingFile,
  mixedIndentation,
  unmatchedPattern,
  invalidMeasurement,
  staleResult,
];
