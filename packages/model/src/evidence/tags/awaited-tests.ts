import type { EntityOf } from '../../core/entities/entity.js';
import { encloses } from '../../data/facts/code.js';
import { isSurelyTest } from '../../meaning/trace/test-code.js';
import { heirsOf, methodsOf } from './inherited-tests.js';
import { type Joined, testIndex } from './joined-cases.js';
import type { Origin } from './test-index.js';

/** Whether a case was run by a class: as an inherited test, or as one of its own. */
export function isRunBy({ file, scope, runBy }: Joined, owner: Origin): boolean {
  return runBy ? runBy.scope === owner.scope : file === owner.file && encloses(owner.scope, scope);
}

/** The tests that need a case: those in a tag's scope, once for each class that runs them, and those that its classes inherit. */
export function awaitedBy({ file, fact }: EntityOf<'tag'>, cases: Joined[]): Origin[] {
  const { scopes, language } = file.facts.code!;
  const index = testIndex(file.store);
  const all = scopes.map((scope): Origin => ({ file, path: file.path, scope }));
  const inside = all.filter(({ scope }) => encloses(fact.scope!, scope));
  const isTest = ({ scope }: Origin): boolean => scope.form === 'test' && !scope.bodiless;
  const tests = inside.filter(isTest);
  // Beside `TEST(…)`, a function named `test_…` only helps. Go runs its benchmarks and examples only on demand.
  if (language === 'c' && tests.some(isSurelyTest)) return tests.filter(isSurelyTest);
  if (language === 'go')
    return tests.filter(({ scope }) => !/^(Benchmark|Example)/.test(scope.within[0] ?? scope.name));
  if (language !== 'python' && language !== 'java') return tests;

  const isBaseAmong = (others: Origin[], { scope }: Origin): boolean =>
    others.some((other) => other.scope.bases?.includes(scope.name));
  const classes = all.filter(({ scope }) => scope.form === 'class');
  const inEachClass = (test: Origin): Origin[] => {
    const owner = classes.findLast(({ scope }) => encloses(scope, test.scope));
    if (!owner) return [test];
    const heirs = heirsOf(owner, test.scope, index);
    const running = [owner, ...heirs].filter(
      (one) => (one.scope.collected ?? !isBaseAmong(heirs, one)) || cases.some((joined) => isRunBy(joined, one)),
    );
    if (running.length > 0) return running.map((runBy) => ({ ...test, runBy }));
    const onlyHelps =
      language === 'python' && !encloses(owner.scope, fact.scope!) && index.get('heir', owner.scope.name).length === 0;
    return onlyHelps ? [] : [test];
  };
  const inherited = inside
    .filter((heir) => heir.scope.bases && (heir.scope.collected || !isBaseAmong(inside, heir)))
    .flatMap((heir) => methodsOf(heir, index))
    .filter((method) => method.runBy && isTest(method) && !tests.some(({ scope }) => scope === method.scope));
  return [...tests.flatMap(inEachClass), ...inherited];
}
