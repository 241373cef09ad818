import type { Item } from '../../core/entities/entity.js';
import { keys } from '../../core/name-index.js';
import { revisionOf, uidOf, withoutRevision } from '../../data/facts/uid.js';
import { quoted } from '../../data/phrases.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import type { CoreRule } from './rule.js';

const stop = 'requirement req-stop {\n  uid: "req~stop~2"\n}\n';

export const outdatedLink: CoreRule = {
  code: 'outdated-link',
  severity: 'warning',
  summary: 'A link from OpenFastTrace names another revision than the item has in its `uid`.',
  why: 'The link was made for another wording of the item. So the import left it `external`, and it covers nothing.',
  fix: 'Check the source of the link against the item as it is now, and then write the ID of the item.',
  example: {
    wrong: { 'spec.req': `${stop}requirement dsn-valve {\n  refines external "req~stop~1"\n}` },
    right: { 'spec.req': `${stop}requirement dsn-valve {\n  refines req-stop\n}` },
  },
  checkFile(file, { report }) {
    for (const link of file.text.includes('~') ? resolveLinks(file) : []) {
      const { external, source, targetId } = link;
      const revision = external ? revisionOf(targetId) : undefined;
      if (revision === undefined || source.form !== 'item' || isDropped(source)) continue;
      const items = file.store.index.inOrder(file.library, keys.uid(withoutRevision(targetId))) as Item[];
      if (items.length === 0 || items.some(({ fact }) => revisionOf(uidOf(fact)!) === revision)) continue;
      const [{ id, fact }] = items;
      report(link, `${id} is ${quoted(uidOf(fact)!)}, and this link is for another revision, so it covers nothing`, {
        hint: `Check ${source.id} against ${id} as it is now, and then write ${id} here.`,
      });
    }
  },
};
