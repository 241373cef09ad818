import { type Item, type TestResult, toolsOf } from '@weft-lang/model';

export function patternsOf(test: Item): string[] {
  const patterns = toolsOf(test).project.attribute(test, 'automated');
  const all = typeof patterns === 'object' && patterns?.form === 'list' ? patterns.elements : [patterns];
  return all.filter((pattern) => typeof pattern === 'string');
}

/** The patterns that match no case of a result. Cases without an environment, as unit tests often are, serve in all. */
export function patternsMissingFrom(test: Item, result: TestResult, all: TestResult[]): string[] {
  const serving = all.filter((one) => one === result || !one.environment);
  const ran = new Set(serving.flatMap(({ cases }) => cases).filter(({ testCase }) => testCase.outcome !== 'skipped'));
  const { project } = toolsOf(test);
  return patternsOf(test).filter((pattern) => !project.cases(test, pattern).some((found) => ran.has(found)));
}
