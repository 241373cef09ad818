import type { EntityOf } from '../../core/entities/entity.js';
import { isRoutine } from '../../data/facts/code.js';
import type { Joined } from './joined-cases.js';

/** Catch2 and doctest put these words before a title, with spaces to line them up. */
const STEP = /(^|\/) ?(?:Scenario|Given|When|Then|And(?: given| when)?): /g;

function pathOf(titles: string[]): string {
  return `${titles.join('/').normalize().replace(/\s+/g, ' ').replace(STEP, '$1')}/`.replace(/ ?\/ ?/g, '/').trim();
}

/** Whether a case is a run of a part, or of one within it. */
export function isOfPart({ file, scope, found: { testCase } }: Joined, part: string[]): boolean {
  return file.facts.code!.language === 'c'
    ? pathOf([testCase.name]).startsWith(pathOf([scope.name, ...part]))
    : testCase.name.normalize().includes(` [${part.at(-1)}]`);
}

/** Catch2 and doctest write a case for each part, and CTest only one for the test. Python's runners mostly write only the parts that fail. */
function showsParts({ file, scope, found: { testCase } }: Joined): boolean {
  const { classname, name, outcome } = testCase;
  if (file.facts.code!.language !== 'c') return outcome === 'passed' && /^\w+ \[/.test(name);
  return (classname !== name && classname !== '') || pathOf([name]) !== pathOf([scope.name]);
}

/** Of the cases of a test, those that speak for the part that a tag is on. What fails around a part fails that too. */
export function withinPart({ fact }: EntityOf<'tag'>, cases: Joined[]): Joined[] {
  const { part } = fact.scope!;
  if (!part || !cases.some(showsParts)) return cases;
  const isAround = ({ file, scope, found: { testCase } }: Joined): boolean =>
    !isRoutine(scope) ||
    (file.facts.code!.language === 'c'
      ? pathOf([scope.name, ...part]).startsWith(pathOf([testCase.name]))
      : !testCase.name.includes(' ['));
  return cases.filter((one) => isOfPart(one, part) || (one.found.testCase.outcome !== 'passed' && isAround(one)));
}
