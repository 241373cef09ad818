import { recordedReviews, reviewStateOf } from '../../evidence/reviews.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import type { CoreRule } from './rule.js';

export const suspectLink: CoreRule = {
  code: 'suspect-link',
  severity: 'warning',
  summary: "A link's target has changed in meaning since the link was reviewed.",
  why: 'What was built or tested for the old wording may not cover the new one. Until the link is reviewed again, its target stays open.',
  fix: 'Read the target, mend the source if it needs it, and run `weft review ID`.',
  checkFile(file, { report }) {
    if (recordedReviews.of(file.store).get().size === 0) return;
    for (const link of resolveLinks(file)) {
      const { source, target, type, targetId } = link;
      if (reviewStateOf(link) !== 'suspect' || (source.form === 'item' && isDropped(source))) continue;
      report(link, `${targetId} has changed since this \`${type}\` link was reviewed`, {
        hint: `If the link still holds, run \`weft review ${source.id || targetId}\`.`,
        related: [{ file: target!.file, span: target!.nameSpan, message: 'The changed item' }],
      });
    }
  },
};
