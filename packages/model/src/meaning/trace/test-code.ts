import type { ProjectFile } from '../../core/project-file.js';
import { type CodeScope, encloses } from '../../data/facts/code.js';

const TEST_PATH = /(^|[/_.-])(unit_?)?tests?([/_.-]|$)/i;

/** A test by more than its name. Firmware has functions such as `test_ram` that are none. */
export function isSurelyTest({ file, scope }: { file: ProjectFile; scope: CodeScope }): boolean {
  const { language } = file.facts.code!;
  if (scope.form !== 'test' || language === 'python') return false;
  if (language === 'go') return file.path.endsWith('_test.go');
  return language !== 'c' || file.text.slice(scope.head.start, scope.head.end).includes('(');
}

/** It is a test, is in one, or is made of tests. In Rust the tests of a file stand beside its code. */
export function isTestCode(file: ProjectFile, scope: CodeScope): boolean {
  const { scopes, language } = file.facts.code!;
  const isAmongTests = TEST_PATH.test(file.path);
  if (language === 'rust' && [...scope.within, scope.form === 'module' && scope.name].includes('tests')) return true;
  const mayHoldCode = (scope.form === 'file' || scope.form === 'module') && !isAmongTests;
  return scopes.some(
    (test) =>
      test.form === 'test' &&
      (isAmongTests || isSurelyTest({ file, scope: test })) &&
      (encloses(test, scope) || (!mayHoldCode && encloses(scope, test))),
  );
}
