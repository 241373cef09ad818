import { type Item, type TestResult, toolsOf } from '@weft-lang/model';

export function patternsOf(test: Item): string[] {
  const patterns = toolsOf(test).project.attribute(test, 'automated');
  const all = typeof patterns === 'object' && patterns?.form === 'list' ? patterns.elements : [patterns];
  return all.filter((pattern) => typeof pattern === 'string');
}

/**
 * Notes the patterns that match no case in a result's environment. Cases without an environment, as unit tests often
 * are, serve in all. A run stands in for cases only where no JUnit file is given.
 */
export function withUnmatchedPatterns(test: Item, result: TestResult, automated: TestResult[]): TestResult {
  const { project } = toolsOf(test);
  const { run, environment } = result;
  if (run && (!environment || test.file.library || !project.hasResultsFrom(environment))) return result;
  const serving = automated.filter((one) => !one.environment || one.environment === environment);
  const ran = new Set(serving.flatMap(({ cases }) => cases).filter(({ testCase }) => testCase.outcome !== 'skipped'));
  const unmatched = patternsOf(test).filter((pattern) => !project.cases(test, pattern).some((found) => ran.has(found)));
  return { ...result, unmatched };
}
