import type { ProjectFile } from '../../core/project-file.js';
import { encloses } from '../../data/facts/code.js';
import type { Case } from '../case.js';
import { exists, preferring, stepsOf } from './homes.js';
import type { Origin, TestIndex } from './test-index.js';

/** Go's `example.com/rig/pump`, with `TestStop/at_once` for a subtest and `TestSuite/TestStop` for a method. */
export function byPackage(found: Case, index: TestIndex): Origin[] {
  const [first = '', ...rest] = found.testCase.name.normalize().split('/');
  const named = [
    ...index.get('go', first).filter(({ scope }) => scope.within.length === 0),
    ...index.get('go', rest[0] ?? '').filter(({ scope }) => scope.within.length > 0 && scope.form === 'test'),
  ];
  if (named.length === 0) return [];
  const own = inPackage(named, found, index);
  const [tests, methods] = [0, 1].map((depth) => own.filter(({ scope }) => scope.within.length === depth));
  if (methods.length === 0) return tests.map((test) => subtestOf(test, rest));
  const [runBy] = tests;
  const words: string[] = runBy?.file.text.slice(runBy.scope.start, runBy.scope.end).match(/[\p{L}\p{N}_]+/gu) ?? [];
  const ofSuite = preferring(methods, ({ scope }) => words.includes(scope.within[0]));
  return ofSuite.map((method) => ({ ...subtestOf(method, rest.slice(1)), runBy }));
}

/** The innermost one that the steps of a name lead to. A step whose name is computed leads nowhere. */
function subtestOf(test: Origin, steps: string[]): Origin {
  const inner = test.file.facts.code!.scopes.filter(
    (scope) => encloses(test.scope, scope) && scope.within.length === test.scope.within.length + 1,
  );
  for (const start of steps.keys()) {
    const path = `${steps.slice(start).join('/')}/`;
    const scope = inner.find(({ name }) => path.startsWith(`${name}/`));
    if (scope) return subtestOf({ ...test, scope }, steps.slice(start + scope.name.split('/').length));
  }
  return test;
}

function inPackage(named: Origin[], { file: results, testCase }: Case, index: TestIndex): Origin[] {
  const { classname, suites = [] } = testCase;
  // Some reporters give only the end of the path as the class, and all of it as the suite.
  const path = suites.findLast((suite) => suite.endsWith(`/${classname}`)) ?? classname;
  const exact = named.filter(({ file }) => importPathOf(file) === path);
  if (exact.length > 0) return exact;
  const steps = stepsOf(path);
  const files = new Set(index.packages.find(steps, results, (other) => exists(other, results)));
  // At the top of a module, only the file itself has the package's name.
  const isTopOf = ({ text }: ProjectFile): boolean =>
    /^package\s+(\w+?)(?:_test)?\b/m.exec(text)?.[1] ===
    steps.findLast((step) => !/^v\d+$/.test(step))?.replace(/^go-|-/g, '');
  return named.filter(({ file }) => {
    const known = importPathOf(file);
    if (known !== undefined) return known.endsWith(`/${path}`);
    return files.size > 0 ? files.has(file) : isTopOf(file) && !file.path.includes('/');
  });
}

/** By the nearest `go.mod` in the project. */
function importPathOf({ path, store }: ProjectFile): string | undefined {
  store.hostAnswers.get();
  const folders = path.split('/').slice(0, -1);
  for (let depth = folders.length; depth >= 0 && folders[depth] !== '..'; depth--) {
    const module = store.host.goModuleIn?.(folders.slice(0, depth).join('/') || '.');
    if (module !== undefined) return [module, ...folders.slice(depth)].join('/');
  }
  return undefined;
}
