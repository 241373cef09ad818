import type { Link } from '../../core/entities/link.js';
import { groupBy } from '../../data/multimap.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { extendsKind } from '../../meaning/declarations/kinds.js';
import type { Need } from '../../meaning/declarations/needs.js';
import { kindOfResults, kindOfSource } from '../../meaning/trace/given-kinds.js';
import { isTestCode } from '../../meaning/trace/test-code.js';
import type { Case } from '../case.js';
import { casesJoinedTo } from '../cases.js';
import { lacksItsBody } from './bodies.js';
import { joinedInScope } from './joined-cases.js';
import { describeTag } from './tagged-code.js';

/** Why a tag does not meet a need although it has the right kind, if it does not. Without a last full stop. */
export function whyVoid(link: Link, { kinds }: Need): string | undefined {
  const { source: tag, type } = link;
  if (tag.form !== 'tag') return undefined;
  const { scope } = tag.fact;
  const because = (reason: string): string =>
    `The tag ${scope?.name ? 'on' : 'in'} ${describeTag(tag)} does not count, since ${reason}`;
  if (scope?.disabled) return because('its code is commented out or switched off');
  if (scope && lacksItsBody({ file: tag.file, scope }))
    return because('no file under "sources" in weft.json has a definition of that function');
  if (type !== 'verifies') return scope && isTestCode(tag.file, scope) ? because('it is on a test') : undefined;

  // The target may be the design of a test, and then has the level of its results.
  const levels = [kindOfSource(link), link.target && kindOf(link.target)];
  const isOfOtherLevel = ({ file }: Case): boolean => {
    const kind = file.results!.kind === undefined ? undefined : kindOfResults(file);
    return (
      !!kind &&
      !levels.some((level) => level && extendsKind(level, kind)) &&
      !kinds.some((needed) => extendsKind(kind, needed))
    );
  };
  const byTest = groupBy(
    joinedInScope(tag).filter(({ rivals }) => !rivals),
    (joined) => joined.scope,
  );
  const all =
    byTest.size > 0 ? [...byTest.values()].map((cases) => cases.map(({ found }) => found)) : [casesJoinedTo(link)];
  const [other] = all.find((cases) => cases.length > 0 && cases.every(isOfOtherLevel)) ?? [];
  return (
    other && because(`its test has run only in ${other.file.path}, which is of the kind ${other.file.results!.kind}`)
  );
}
