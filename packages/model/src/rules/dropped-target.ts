import { itemsOf } from '../declarations/item-shape.js';
import { componentOf } from '../declarations/parts.js';
import { spanOf } from '../diagnostics/finding.js';
import { quoted } from '../diagnostics/phrases.js';
import { childrenOf, type Item, membersOf } from '../entities/entity.js';
import type { CauseTree } from '../facts/declarations.js';
import type { QualifiedName } from '../facts/source.js';
import { lookUp } from '../names/lookup.js';
import { withArticle } from '../prose.js';
import { resolveLinks } from '../trace/resolve-links.js';
import { isDropped } from '../values/attribute-values.js';
import type { Rule } from './rule.js';

export const droppedTarget: Rule = {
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
  kinds: ['component', 'hazard'],
  checkItem(item, { report }) {
    if (!item.fact.members || isDropped(item)) return;
    for (const part of childrenOf(item, 'part')) {
      const component = componentOf(part);
      if (!component || !isDropped(component)) continue;
      report(spanOf(part.fact.component!), `${component.id} has been dropped, but is still a part of ${item.id}`, {
        hint: 'It counts in every `total` until the part is removed.',
      });
    }
    for (const name of membersOf(item, 'cause').flatMap(({ tree }) => namesIn(tree))) {
      const { outcome, chain } = lookUp(name, { file: item.file, within: item }, itemsOf(['failure']));
      const failure = chain.at(-1) as Item;
      if (outcome !== 'found' || !isDropped(failure)) continue;
      report(spanOf(name), `${failure.id} has been dropped, but is still in the fault tree of ${item.id}`, {
        hint: 'It counts in the probability until it is removed from `caused by`.',
      });
    }
  },
};

function namesIn(tree: CauseTree): QualifiedName[] {
  return 'gate' in tree ? tree.inputs.flatMap(namesIn) : [tree.failure];
}
