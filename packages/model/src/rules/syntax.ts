import { kindOf } from '../declarations/item-shape.js';
import type { Kind } from '../declarations/kinds.js';
import { capitalised } from '../diagnostics/phrases.js';
import { describe } from '../entities/describe.js';
import type { Item } from '../entities/entity.js';
import type { Declaration } from '../facts/declarations.js';
import { listed, withArticle } from '../prose.js';
import type { Rule } from './rule.js';

export const syntax: Rule = {
  code: 'syntax',
  severity: 'error',
  summary: 'The text cannot be read as Weft, or something stands where it does not belong.',
  why: 'What cannot be read cannot be checked. Weft reads on after the fault, so the rest of the file still counts.',
  fix: 'Follow the message. The usual causes are a missing colon, brace or quote, or an item in the wrong kind of file.',
  example: {
    wrong: { 'system.req': 'requirement SYS-1 {\n  text "The pump shall stop."\n}' },
    right: { 'system.req': 'requirement SYS-1 {\n  text: "The pump shall stop."\n}' },
  },
  // The grammars take any name as a kind, because projects declare their own. What suits a kind is judged here.
  checkFile(file, { report }) {
    for (const item of file.items) {
      const kind = kindOf(item);
      if (!kind || item.fact.broken) continue;
      const fault = misplacement(item, kind);
      if (fault) report(item.fact.kind, fault);
      for (const member of (!fault && item.fact.members) || []) {
        if (member.form === 'item' || kind.members.includes(member.form)) continue;
        report(
          member,
          `${capitalised(describe(item))} cannot have ${MEMBER_NAMES[member.form] ?? withArticle(member.form)}`,
        );
      }
    }
  },
};

const MEMBER_NAMES: Partial<Record<Declaration['form'], string>> = {
  constraint: 'a `require`',
  cause: 'a `caused by`',
  measure: 'a `measure`',
  steps: 'steps',
  modes: 'modes',
  result: 'results',
};

function misplacement(item: Item, kind: Kind): string | undefined {
  const { file, parent } = item;
  const subject = (): string => capitalised(describe(item));
  if (kind.language && kind.language !== file.language) {
    return `${subject()} belongs in a ${kind.language.extension} file, not in a ${file.language?.extension} file`;
  }
  if (parent?.form !== 'item') {
    if (!kind.nestedOnly) return undefined;
    const containers =
      file.language?.vocabulary.kinds.filter(({ contains }) =>
        contains?.some((name) => kind.builtIns.includes(name)),
      ) ?? [];
    return `${subject()} belongs inside ${withArticle(
      listed(
        containers.map(({ name }) => name),
        'or',
      ),
    )}`;
  }
  const outer = kindOf(parent);
  if (!outer || parent.fact.broken || outer.contains.some((name) => kind.builtIns.includes(name))) return undefined;
  return `${subject()} cannot stand inside ${describe(parent)}`;
}
