import { reviewStateOf } from '../../evidence/reviews.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import type { CoreRule } from './rule.js';

export const unreviewedLink: CoreRule = {
  code: 'unreviewed-link',
  severity: 'off',
  summary: 'A link has never been reviewed.',
  why: 'Only a reviewed link can turn suspect. Switch this on where every link must have been looked at.',
  fix: 'Run `weft review ID`, or `weft review --all`.',
  checkFile(file, { report }) {
    for (const link of resolveLinks(file)) {
      const { source, target, type, targetId } = link;
      if (!target || reviewStateOf(link) !== 'unreviewed' || (source.form === 'item' && isDropped(source))) continue;
      report(link, `This \`${type}\` link to ${targetId} has not been reviewed`);
    }
  },
};
