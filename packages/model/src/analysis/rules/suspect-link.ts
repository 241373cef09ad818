import { recordedReviews } from '../../evidence/review/recorded.js';
import { describeSuspicion, standingOf } from '../../evidence/reviews.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import type { CoreRule } from './rule.js';

export const suspectLink: CoreRule = {
  code: 'suspect-link',
  severity: 'warning',
  summary: 'An end of a link has changed in meaning since the link was reviewed.',
  why: 'What was built or tested for the old wording may not cover the new one. Until the link is reviewed again, its target stays open.',
  fix: 'Read both ends, mend what needs it, and run `weft review ID`.',
  checkFile(file, { report }) {
    if (recordedReviews.of(file.store).get().size === 0) return;
    for (const link of resolveLinks(file)) {
      const { source, target, type, targetId } = link;
      const { state, changed } = standingOf(link);
      if (state !== 'suspect' || (source.form === 'item' && isDropped(source))) continue;
      report(link, describeSuspicion(link, `this \`${type}\` link`), {
        hint: `If the link still holds, run \`weft review ${source.id || targetId}\`.`,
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
