import type { Link } from '../../core/entities/link.js';
import { query } from '../../core/incremental/query.js';
import type { EntityOf } from '../../core/entities/entity.js';
import { encloses, nameOfScope } from '../../data/facts/code.js';
import { groupBy } from '../../data/multimap.js';
import { casesJoinedTo } from '../cases.js';
import { type Ground, openBecause } from '../reasons.js';
import { awaitedBy, isRunBy } from './awaited-tests.js';
import { unprovenGuardsOf } from './guards.js';
import { casesInScope, joinedInScope } from './joined-cases.js';
import { describeTag } from './tagged-code.js';
import type { Origin } from './test-index.js';

/** The tests that a tag stands for, of which no case is a run. */
const unrunTestsOf = query('verdicts', (tag: EntityOf<'tag'>): Origin[] => {
  const cases = joinedInScope(tag).filter(({ rivals }) => !rivals);
  const byTest = groupBy(cases, ({ scope }) => scope);
  const hasRun = ({ file, scope, runBy }: Origin): boolean =>
    runBy
      ? !!byTest.get(scope)?.some((joined) => isRunBy(joined, runBy))
      : byTest.has(scope) ||
        cases.some(
          (joined) => joined.runBy?.scope === scope || (joined.file === file && encloses(scope, joined.scope)),
        );
  return awaitedBy(tag, cases).filter((test) => !hasRun(test));
});

/** Why the cases of a `[verifies]` tag do not speak for all that it stands for, if they do not. */
export function unrunBehind(link: Link): Ground | undefined {
  const { source: tag } = link;
  if (tag.form !== 'tag') return undefined;
  const open = (brief: string, remedy: string): Ground => openBecause('unmatched-tag', brief, remedy);
  if (tag.fact.scope?.apart && casesInScope(tag).length > 0)
    return open(
      `The tag in ${tag.file.path}:${tag.file.locate(tag.fact).line} stands apart from ${nameOfScope(tag.fact.scope)}, as when its own test was deleted`,
      'Put it right above the test that it is meant for, with no blank line between, or remove it',
    );
  const guard = unprovenGuardsOf(tag).find(({ ofBuild }) => ofBuild);
  if (guard)
    return open(
      `The tag in ${describeTag(tag)} stands under "${guard.text}", and no case shows that this part of the test was built`,
      'Make that part a test of its own, or move the tag out of the condition',
    );
  const unrun = casesInScope(tag).length > 0 ? unrunTestsOf(tag) : undefined;
  if (unrun ? unrun.length === 0 : casesJoinedTo(link).length > 0) return undefined;
  const tagged = describeTag(tag);
  if (tag.fact.scope?.disabled)
    return open(
      `The test under the tag in ${tagged} is commented out or switched off`,
      'Restore that test, or remove its tag',
    );

  const contested = joinedInScope(tag).find(({ rivals, scope }) => rivals && (!unrun || scope === unrun[0].scope));
  const rival = contested?.rivals!.find(({ scope }) => scope !== contested.scope);
  if (rival) {
    const place = `${rival.path}:${rival.file.locate(rival.scope.head).line}`;
    return open(
      `A case that has passed may be a run of the tagged ${tagged}, or of ${nameOfScope(rival.scope) || 'a test'} in ${place}`,
      'Give the two tests different names, or have the runner write the file of each case',
    );
  }
  const { part } = tag.fact.scope ?? {};
  if (!unrun && part)
    return open(
      `No JUnit case is a run of the part ${JSON.stringify(part.join('/'))} of the tagged ${tagged}`,
      'Run that part and give Weft its results, or move the tag above the test if it is meant for all of it',
    );
  if (!unrun)
    return open(
      `No JUnit case is a run of the tagged ${tagged}`,
      'Run that test and give Weft its results, or put the same tag in the name of its case',
    );
  const [{ scope, runBy }] = unrun;
  const heir = runBy && runBy.scope.name !== scope.within.at(-1) ? ` in the class ${runBy.scope.name}` : '';
  const more = unrun.length > 1 ? ` or of ${unrun.length - 1} more` : '';
  return open(
    `No JUnit case is a run of ${nameOfScope(scope)}${heir}${more}, which the tag on ${tagged} stands for too`,
    'Run all of its tests, or move the tag to the tests that it is meant for',
  );
}
