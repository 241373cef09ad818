import { fileQuery } from '../../core/incremental/query.js';
import { quoted } from '../../data/phrases.js';
import { listed } from '../../data/prose.js';
import { casesMeantFor, lookUpTag, verifiableKinds } from '../../evidence/cases.js';
import { fullNameOf } from '../../evidence/patterns.js';
import { verdictRuleFor } from '../../evidence/verdict-rules.js';
import { hintOnAlias } from '../../meaning/names/alias-in-tag.js';
import type { CoreRule } from './rule.js';

export const unmatchedResults: CoreRule = {
  code: 'unmatched-results',
  severity: 'warning',
  summary:
    'A results pattern finds no file, a results file has no case that counts for anything, or a case names an unknown item.',
  why: 'Tests that ran and tests that Weft sees have drifted apart, so verdicts stay open.',
  fix: 'Correct the pattern or the tag. `weft results FILE` shows how each case is matched.',
  checkFile(file, { report }) {
    for (const testCase of file.results?.cases ?? []) {
      for (const path of testCase.verifies) {
        const { outcome } = lookUpTag(path, file);
        const fault =
          outcome === 'ambiguous'
            ? 'which could mean items in several packages'
            : `but there is no ${listed(verifiableKinds(file.store), 'or') || 'item'} of that name`;
        if (outcome !== 'found')
          report(
            testCase,
            `The case ${JSON.stringify(fullNameOf(testCase))} verifies ${quoted(path.join('.'))}, ${fault}`,
            { hint: hintOnAlias(path, file) },
          );
      }
    }
  },
  checkProject({ store }, report) {
    const resultFiles = store.resultFiles.get();
    const used = new Set(resultFiles.length > 0 ? store.files.flatMap(resultFilesUsedBy) : []);
    for (const file of resultFiles) {
      if (
        used.has(file) ||
        file.facts.problems.length > 0 ||
        file.results!.cases.some(({ verifies }) => verifies.length > 0)
      )
        continue;
      report(file, { start: 0, end: 0 }, 'No case in this file matches a test or names a requirement', {
        hint: 'Give a test an `automated` pattern, or put a tag such as [verifies SYS-1] on a test in `sources`, or in the name of a case.',
      });
    }
  },
};

const resultFilesUsedBy = fileQuery('diagnostics', ({ items }) => [
  ...new Set(
    items.flatMap((item) => (verdictRuleFor(item)?.results ? casesMeantFor(item).map(({ file }) => file) : [])),
  ),
]);
