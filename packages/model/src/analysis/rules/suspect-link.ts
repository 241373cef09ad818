import { needsReason } from '../../evidence/changed-environments.js';
import { JUNIT_CASES } from '../../evidence/review/case-links.js';
import { recordedReviews } from '../../evidence/review/recorded.js';
import { reviewableIn } from '../../evidence/review/reviewable.js';
import { describeSuspicion, standingOf } from '../../evidence/reviews.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import type { CoreRule } from './rule.js';

export const suspectLink: CoreRule = {
  code: 'suspect-link',
  severity: 'warning',
  summary: 'An end of a link has changed in meaning since the link was reviewed.',
  why: 'What was built or tested for the old wording may not cover the new one. Until the link is reviewed again, its target stays open.',
  fix: 'Read both ends, mend what needs it, and run `weft review ID`.',
  checkFile(file, { report }) {
    if (recordedReviews.of(file.store).get().size === 0) return;
    for (const link of reviewableIn(file)) {
      const { source, target, type, targetId } = link;
      const holder = source.id === JUNIT_CASES ? target! : source;
      const { state, changed } = standingOf(link);
      if (state !== 'suspect' || (holder.form === 'item' && isDropped(holder))) continue;
      const words = holder === source ? `this \`${type}\` link` : 'the link from its JUnit cases';
      const reason = needsReason(link) ? ' --reason TEXT' : '';
      report(link, describeSuspicion(link, words), {
        hint: `If the link still holds, run \`weft review ${holder.id || targetId}${reason}\`.`,
        related: [
          {
            file: target!.file,
            span: target!.nameSpan,
            message: changed.includes('target') ? 'The changed item' : 'The target',
          },
        ],
      });
    }
  },
};
