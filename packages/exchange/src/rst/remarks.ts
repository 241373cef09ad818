import type { Remarks } from '../wording.js';

/** What a conversion reports for a comment, which it does not keep. */
export const COMMENT = 'comment';

const KEPT = 'Directives and roles that Markdown cannot say are shown as they are written, in';
const LEFT_OUT = 'Comments in reStructuredText are no part of a text, and are left out of';

/** Tells the user what `fromRst` could not convert at a place. */
export function remarkingOn(place: string, remarks: Remarks): (what: string) => void {
  return (what) => remarks.addInFull(what === COMMENT ? LEFT_OUT : KEPT, place);
}
