import type { EntityOf } from '../../core/entities/entity.js';
import { projectQuery, query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { encloses, isRoutine } from '../../data/facts/code.js';
import type { TestCase } from '../../data/inputs.js';
import { append, groupBy } from '../../data/multimap.js';
import type { Case } from '../case.js';
import { codeOfTag } from './bodies.js';
import { NAMELESS } from './case-names.js';
import { originsOf } from './origins.js';
import { type Origin, TestIndex } from './test-index.js';
import { withinPart } from './test-parts.js';

type Tag = EntityOf<'tag'>;

export interface Joined extends Origin {
  found: Case;
  /** For a pass that may be of any of several tests: all of them. */
  rivals?: Origin[];
}

export const testIndex = projectQuery(
  (store) => new TestIndex(store.resultFiles.get().length > 0 ? store.sourceFiles.get() : []),
);

const allJoined = projectQuery((store) => {
  const byFile = new Map<ProjectFile, Joined[]>();
  const ofKnownTests = new Set<TestCase>();
  const index = testIndex(store);
  const cases = store.resultFiles.get().flatMap((file) =>
    file.results!.cases.map((testCase) => ({
      found: { file, testCase },
      origins: originsOf({ file, testCase }, index),
    })),
  );
  const keyOf = ({ found: { file, testCase } }: (typeof cases)[number]): string =>
    JSON.stringify([
      file.path,
      testCase.suites,
      testCase.classname,
      NAMELESS.exec(testCase.name)?.[0] ?? testCase.name,
    ]);
  const contested = groupBy(
    cases.filter(({ origins }) => origins.length > 1),
    keyOf,
  );
  for (const one of cases) {
    const { found, origins } = one;
    if (origins.some(({ scope }) => isRoutine(scope))) ofKnownTests.add(found.testCase);
    // Where namesakes cannot be told apart, any may have failed. Equal passes may be one test that has run twice,
    // unless the namesakes share a file, and so run together.
    const haveAllRun =
      origins.length < 2 ||
      (origins.every(({ file }) => file === origins[0].file) &&
        contested.get(keyOf(one))!.length % origins.length === 0);
    const rivals = haveAllRun || found.testCase.outcome !== 'passed' ? undefined : origins;
    for (const origin of origins) {
      const joined = { ...origin, found, rivals };
      for (const file of new Set([origin.file, origin.runBy?.file ?? origin.file])) append(byFile, file, joined);
    }
  }
  return { byFile, ofKnownTests };
});

/** What is joined to the code that a tag stands for, with the cases that may be a namesake's. */
export const joinedInScope = query('verdicts', (tag: Tag): Joined[] => {
  const { file, fact } = tag;
  const { scope } = fact;
  if (!scope || scope.disabled) return [];
  const { language } = file.facts.code!;
  const code = codeOfTag(tag);
  const isCovered = (origin: Origin | undefined): boolean =>
    code.some((one) => one.file === origin?.file && encloses(one.scope, origin.scope));
  const joins = (joined: Joined): boolean => {
    if (isCovered(joined) || isCovered(joined.runBy)) return true;
    if (joined.file !== file) return false;
    if (isRoutine(joined.scope) && scope.form === 'lines' && encloses(joined.scope, scope)) return true;
    return !language && isOnLine(tag, joined.found.testCase.line);
  };
  // In C, namesakes in one file are variants under `#if`, of which one is built.
  const areVariants = ({ rivals }: Joined): boolean =>
    language === 'c' && !!rivals?.every((rival) => rival.file === file && !rival.scope.titled && isCovered(rival));
  const all = [...new Set(code.map((one) => one.file))]
    .flatMap((home) => allJoined(file.store).byFile.get(home) ?? [])
    .filter(joins)
    .map((joined) => (areVariants(joined) ? { ...joined, rivals: undefined } : joined));
  return withinPart(tag, all);
});

/** The JUnit cases that are runs of the code that a tag stands for. */
export function casesInScope(tag: Tag): Case[] {
  return [...new Set(joinedInScope(tag).flatMap(({ found, rivals }) => (rivals ? [] : found)))];
}

/** Without a parser, a tag is about its own line. If nothing else stands there, it is about the next one too. */
function isOnLine({ file, fact }: Tag, line: number | undefined): boolean {
  const [first, last] = [fact.scope!.start, fact.scope!.end].map((offset) => file.lines.positionAt(offset).line);
  const isAlone = !/[\p{L}\p{N}]/u.test(file.text.slice(fact.scope!.start, fact.start));
  return line !== undefined && first <= line && line <= last + Number(isAlone);
}

/** Whether a case is a run of a test that Weft has found in the sources. */
export function isOfKnownTest({ file, testCase }: Case): boolean {
  return allJoined(file.store).ofKnownTests.has(testCase);
}
