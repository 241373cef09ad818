import { projectQuery } from '../../core/incremental/query.js';
import { JUNIT_CASES } from '../../evidence/review/case-links.js';
import { recordedReviews } from '../../evidence/review/recorded.js';
import { reviewableIn } from '../../evidence/review/reviewable.js';
import { reviewStateOf } from '../../evidence/reviews.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import type { CoreRule } from './rule.js';

/** That version of the lock could not record the cases of an item, and an upgrade alone must bring no new error. */
const hasLinesOfFirstVersion = projectQuery((store) =>
  [...recordedReviews.of(store).get().values()].flat().some(({ meanings }) => !meanings),
);

export const unreviewedLink: CoreRule = {
  code: 'unreviewed-link',
  severity: 'off',
  summary: 'A link has never been reviewed.',
  why: 'Only a reviewed link can turn suspect. Switch this on where every link must have been looked at.',
  fix: 'Run `weft review ID`, or `weft review --all`.',
  checkFile(file, { report }) {
    for (const link of reviewableIn(file)) {
      const { source, target, type, targetId } = link;
      const holder = source.id === JUNIT_CASES ? target! : source;
      if (!target || reviewStateOf(link) !== 'unreviewed' || (holder.form === 'item' && isDropped(holder))) continue;
      if (holder !== source && hasLinesOfFirstVersion(file.store)) continue;
      const words = holder === source ? `This \`${type}\` link` : 'The link from JUnit cases';
      report(link, `${words} to ${targetId} has not been reviewed`);
    }
  },
};
