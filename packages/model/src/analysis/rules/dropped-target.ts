import { quoted } from '../../data/phrases.js';
import { withArticle } from '../../data/prose.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import type { CoreRule } from './rule.js';

/** A language reports this code for the items that its own facts name. */
export const droppedTarget: CoreRule = {
  code: 'dropped-target',
  severity: 'warning',
  summary: 'A link, a part or a fault tree points to an item whose status is `dropped`.',
  why: 'A dropped item counts for nothing, so whatever rests on it has lost its reason.',
  fix: 'Point the link at the successor, or drop its source too. `evolves` may point to a dropped item.',
  example: {
    wrong: { 'system.req': 'goal G-1 {\n  status: dropped\n}\nrequirement SYS-1 {\n  refines G-1\n}' },
    right: {
      'system.req':
        'goal G-1 {\n  status: dropped\n}\ngoal G-2 {\n  evolves G-1\n}\nrequirement SYS-1 {\n  refines G-2\n}',
    },
  },
  checkFile(file, { report }) {
    for (const link of resolveLinks(file)) {
      const { source, target, type, targetId } = link;
      if (!target || type === 'evolves' || !isDropped(target) || (source.form === 'item' && isDropped(source)))
        continue;
      report(
        link,
        `${targetId} has been dropped, but ${source.id || 'this'} still has ${withArticle(quoted(type))} link to it`,
      );
    }
  },
};
