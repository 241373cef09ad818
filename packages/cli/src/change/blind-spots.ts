import { listed } from '@weft-lang/model/prose';
import type { Workspace } from '@weft-lang/workspace';

/** What one side takes from outside its own files, and Weft could not see as it was. */
export function blindSpots({ project, borrowedParts }: Workspace, subject: string): string[] {
  const [unresolved] = project.files.flatMap(({ imports }) =>
    imports.flatMap((outcome) => (outcome && 'problem' in outcome ? outcome.problem : [])),
  );
  const unreadable = project.files.find(({ facts }) =>
    facts.problems.some(({ code }) => code === 'invalid-lock' || code === 'invalid-results'),
  );
  const caveats = [
    borrowedParts.length > 0 &&
      `${subject} does not hold ${listed(borrowedParts, 'and')}. Today's files stand in, so a change in them does not show.`,
    unresolved && `${subject} has an import that cannot be read, so changes may be missing or false. ${unresolved}.`,
    unreadable && `${subject} has an error in ${unreadable.path}, so its verdicts may be wrong.`,
  ];
  return caveats.filter((caveat) => typeof caveat === 'string');
}
