import { anyOf, type Condition, negation } from '../../../data/condition.js';
import { UNDECIDED } from '../../../data/work.js';
import type { Project } from '../../project.js';
import { truthIn } from '../variations/distinct-conditions.js';
import { choicesIn } from './examples.js';
import type { Question } from './question.js';
import type { Search } from './search.js';
import type { Sighting } from './sightings.js';

/** Faults whose causes are looked for. A project with more has enough to mend. */
const MOST_FAULTS = 50;
const MOST_SUSPECTS = 8;

/** The goals at the place of a fault that were met only in views which have the fault. */
function causesOf({ diagnostic }: Sighting, search: Search): Condition[] {
  const isHere = ({ file, span }: Question): boolean =>
    file.path === diagnostic.file && span.start < diagnostic.end && diagnostic.start < span.end;
  const views = search.configurations.map((one) => ({
    holds: truthIn(one),
    hasIt: search.sightings.has(diagnostic, one),
  }));
  return [...search.goals.values()].flatMap(({ goal, questions }) => {
    const meeting = questions.some(isHere) ? views.filter(({ holds }) => holds(goal)) : [];
    return meeting.length > 0 && meeting.every(({ hasIt }) => hasIt) ? [goal] : [];
  });
}

export function whereNamesBreak(search: Search): Condition {
  const broken = search.sightings.faults.filter(({ diagnostic }) => diagnostic.code === 'unresolved-reference');
  const causes = broken.slice(0, MOST_FAULTS).flatMap((fault) => {
    // A goal may only have happened to be met together with the true cause.
    const suspects = causesOf(fault, search).slice(0, MOST_SUSPECTS);
    for (const suspect of suspects.length > 1 ? suspects : []) {
      const alone = search.simplest(suspect, suspects.map(negation));
      if (alone && alone !== UNDECIDED) search.examine(alone);
    }
    return causesOf(fault, search);
  });
  return anyOf(causes);
}

/** A configuration that meets many goals at once chooses much that has nothing to do with a fault in it. */
export function simplifyExamples(search: Search, { family: { options } }: Project): void {
  for (const fault of search.sightings.faults.filter(({ choices }) => choices > 1).slice(0, MOST_FAULTS)) {
    for (const cause of causesOf(fault, search).slice(0, 3)) {
      const simpler = search.simplest(cause);
      if (simpler && simpler !== UNDECIDED && choicesIn(simpler, options).length < fault.choices)
        search.examine(simpler);
    }
  }
}
