/** The code that is mutated, and the tests that must notice. Those run in this process, so they should be quick. */
export const SUBJECTS = {
  verdicts: {
    sources: [
      'packages/model/src/evidence/{constraint-reasons,environments,findings,reasons,verdict-steps,verdicts}.ts',
      'packages/model/src/evidence/{coverage,empty-analysis,product-evidence,undecided-items}.ts',
      'packages/model/src/evidence/review/case-links.ts',
      'packages/model/src/evidence/tags/{awaited-tests,joined-cases,tag-verdicts,unrun-tests}.ts',
      'packages/model/src/expressions/values/gaps.ts',
      'packages/model/src/project/{gate,gate-scope,losses}.ts',
      'packages/risks/src/{acceptance,hazard-verdict}.ts',
      'packages/verification/src/test-verdict.ts',
      'packages/model/src/evidence/{cases,latest-cases,patterns,result,test-results,unaccounted-failures}.ts',
      'packages/verification/src/{case-measurements,measurements,order,patterns,test-results}.ts',
      'packages/workspace/src/evidence/junit*.ts',
    ],
    tests: [
      'test/evidence/{gate,measurements,reasons,results,undecided,verdicts}.test.ts',
      'packages/workspace/test/junit*.test.ts',
      'test/{projects,results}.test.ts',
      'test/evidence/{case-links,grounds,revisions,tag-forms,tagged-*}.test.ts',
      'test/reviews/stale-results.test.ts',
      'test/variants/results.test.ts',
    ],
  },
  meaning: {
    sources: ['packages/model/src/evidence/review/{formula-meaning,marks,meaning,shown-files}.ts'],
    tests: ['test/reviews/{design-meaning,meaning,open-project,own-facts,stale-results}.test.ts'],
  },
  following: {
    sources: [
      'packages/model/src/evidence/reviews.ts',
      'packages/model/src/evidence/review/{current-names,ends,following,former-links,recorded}.ts',
    ],
    tests: ['test/reviews/{following,lookalikes,meaning,stale-results}.test.ts'],
  },
  staleness: {
    sources: [
      'packages/verification/src/{stale-results,rules/stale-result}.ts',
      'packages/model/src/evidence/{changed-environments,outdated-results,revision-order,revisions}.ts',
    ],
    tests: ['test/reviews/{open-project,stale-results}.test.ts', 'test/evidence/revisions.test.ts'],
  },
};
