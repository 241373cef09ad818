import { fullNameOf, type Item, type Rule, type TestResult } from '@weft-lang/model';

export const testFailed: Rule = {
  code: 'test-failed',
  severity: 'error',
  summary: 'The latest result of a test in some environment is a failure, or its measurements break a `require`.',
  why: 'Everything that the test verifies fails with it.',
  fix: 'Mend the product and record a later run, or run the automated tests again.',
  example: {
    wrong: {
      'checks.tst':
        'test T-1 {\n  measure lasted: Time\n  require lasted >= 40 h\n}\nrun R-1 {\n  T-1 passed { lasted: 39 h }\n}',
    },
    right: {
      'checks.tst':
        'test T-1 {\n  measure lasted: Time\n  require lasted >= 40 h\n}\nrun R-1 {\n  T-1 passed { lasted: 43 h }\n}',
    },
  },
  checkFile({ items }, { project, report }) {
    for (const item of items) {
      // A run shows its failures at their own lines. A JUnit file is not edited, so its failures show at what they fail.
      for (const member of project.isA(item, 'run') ? (item.fact.members ?? []) : []) {
        const test = member.form === 'result' ? project.testOf(item, member) : undefined;
        const result =
          test && !project.isDropped(test) ? project.results(test).find(({ span }) => span === member) : undefined;
        if (result?.verdict === 'failed' && isOwnFailure(result))
          report(member, describeFailure(test!, result), { label: labelOf(result) });
      }
      if (!project.hasResults || project.isDropped(item)) continue;
      for (const result of project.results(item)) {
        if (result.run || result.verdict !== 'failed' || !isOwnFailure(result)) continue;
        const { file, span, cases } = result;
        const { testCase } = cases.find((found) => found.testCase === span)!;
        const cause = testCase.ofSuite
          ? 'Its suite failed outside the cases'
          : `The case is ${JSON.stringify(fullNameOf(testCase))}`;
        report(item.nameSpan, describeFailure(item, result), {
          hint: `${cause} (${file.path}:${file.locate(span).line}).`,
          related: [{ file, span, message: 'The case that failed' }],
        });
      }
    }
  },
};

/** A `require` that reads no measurement is broken by the design, which `constraint-violated` reports. */
function isOwnFailure({ outcome, constraints }: TestResult): boolean {
  return outcome === 'failed' || constraints.some(({ holds, measured }) => holds === false && measured);
}

function describeFailure(test: Item, { environment, outcome, note, constraints }: TestResult): string {
  const failed = `${test.id} failed${environment ? ` in ${environment.id}` : ''}`;
  const broken = constraints.find(({ holds, measured }) => holds === false && measured);
  const [comparison] = broken?.comparisons ?? [];
  if (outcome === 'failed' && (note || !broken))
    return note ? `${failed}: ${note.trim().split('\n')[0].slice(0, 300)}` : failed;
  if (comparison) return `${failed}: it needs ${comparison.demand}, but ${comparison.actualText} was measured`;
  return `${failed}: its measurements do not meet \`${test.file.excerpt(broken!.fact.condition)}\``;
}

function labelOf({ constraints }: TestResult): string | undefined {
  return constraints.find(({ holds }) => holds === false)?.comparisons[0]?.marginText;
}
