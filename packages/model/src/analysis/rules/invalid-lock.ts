import type { CoreRule } from './rule.js';

export const invalidLock: CoreRule = {
  code: 'invalid-lock',
  severity: 'error',
  summary: '`weft.lock` has a line that cannot be read.',
  why: 'A review that is lost can no longer make its link suspect.',
  fix: 'Finish the merge or restore the file from git. If a newer Weft wrote it, upgrade.',
};
