import type { EntityOf } from '../../core/entities/entity.js';
import { projectQuery, query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { encloses, isRoutine } from '../../data/facts/code.js';
import type { TestCase } from '../../data/inputs.js';
import { append, groupBy } from '../../data/multimap.js';
import type { Case } from '../case.js';
import { originsOf } from './origins.js';
import { type Origin, TestIndex } from './test-index.js';

type Tag = EntityOf<'tag'>;

interface Run extends Origin {
  found: Case;
}

const runs = projectQuery((store) => {
  const byFile = new Map<ProjectFile, Run[]>();
  const ofKnownTests = new Set<TestCase>();
  const resultFiles = store.resultFiles.get();
  const index = new TestIndex(resultFiles.length > 0 ? store.sourceFiles.get() : []);
  const cases = resultFiles.flatMap((file) =>
    file.results!.cases.map((testCase) => ({
      found: { file, testCase },
      origins: originsOf({ file, testCase }, index),
    })),
  );
  const rivalsOf = ({ found, origins }: (typeof cases)[number]): string =>
    JSON.stringify([
      found.file.results!.environment,
      found.testCase.name,
      origins.map(({ path, scope }) => [path, scope.start]),
    ]);
  const contested = groupBy(
    cases.filter(({ origins }) => origins.length > 1),
    rivalsOf,
  );
  for (const one of cases) {
    const { found, origins } = one;
    if (origins.some(({ scope }) => isRoutine(scope))) ofKnownTests.add(found.testCase);
    // Where namesakes cannot be told apart, any may have failed. But one pass is no pass of them all.
    const isShort = origins.length > 1 && contested.get(rivalsOf(one))!.length < origins.length;
    if (isShort && found.testCase.outcome === 'passed') continue;
    for (const origin of origins) append(byFile, origin.file, { ...origin, found });
  }
  return { byFile, ofKnownTests };
});

/** The JUnit cases that are runs of the code that a tag stands for. */
export const casesInScope = query('verdicts', (tag: Tag): Case[] => {
  const { file, fact } = tag;
  const { scope } = fact;
  const inFile = (scope && runs(file.store).byFile.get(file)) ?? [];
  const joins = (run: Run): boolean => {
    if (encloses(scope!, run.scope) || (isRoutine(run.scope) && scope!.form === 'lines' && encloses(run.scope, scope!)))
      return true;
    // A class runs the tests that it inherits.
    if (scope!.form === 'class') return run.found.testCase.classname.split(/[.$]/).at(-1) === scope!.name;
    return !file.facts.code!.language && isOnLine(tag, run.found.testCase.line);
  };
  return [...new Set(inFile.filter(joins).map(({ found }) => found))];
});

/** Without a parser, a tag is about its own line. If nothing else stands there, it is about the next one too. */
function isOnLine({ file, fact }: Tag, line: number | undefined): boolean {
  const [first, last] = [fact.scope!.start, fact.scope!.end].map((offset) => file.lines.positionAt(offset).line);
  const isAlone = !/[\p{L}\p{N}]/u.test(file.text.slice(fact.scope!.start, fact.start));
  return line !== undefined && first <= line && line <= last + Number(isAlone);
}

/** Whether a case is a run of a test that Weft has found in the sources. */
export function isOfKnownTest({ file, testCase }: Case): boolean {
  return runs(file.store).ofKnownTests.has(testCase);
}
