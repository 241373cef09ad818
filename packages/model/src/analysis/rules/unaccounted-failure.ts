import { describeCase } from '../../evidence/cases.js';
import { ACCOUNT_FOR_IT, unaccountedFailures } from '../../evidence/unaccounted-failures.js';
import type { CoreRule } from './rule.js';

export const unaccountedFailure: CoreRule = {
  code: 'unaccounted-failure',
  severity: 'warning',
  summary: 'A JUnit case or suite has failed, and counts for no item.',
  why: 'It may be a test of yours under another name, or a crash that kept others from running. The gate refuses, even if this rule is off.',
  fix: 'Mend the failure, or match it with an `automated` pattern. If it has no bearing on the project, list it under `ignore` in its `results` entry.',
  checkProject({ store }, report) {
    for (const { file, testCase } of unaccountedFailures(store))
      report(file, testCase, `${describeCase(testCase)} failed, and counts for no item`, {
        hint: `${ACCOUNT_FOR_IT}.`,
      });
  },
};
