import { describe } from '../../core/entities/describe.js';
import type { Item } from '../../core/entities/entity.js';
import { bodyOf } from '../../data/facts/body.js';
import type { MemberFact } from '../../data/facts/declarations.js';
import { capitalised } from '../../data/phrases.js';
import { listed, withArticle } from '../../data/prose.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { type Kind, mayHold } from '../../meaning/declarations/kinds.js';
import { checkedForm } from '../checked-form.js';
import type { CoreRule } from './rule.js';

export const syntax: CoreRule = {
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
      for (const member of fault ? [] : bodyOf(item.fact)) {
        const unfit = member.form === 'item' ? undefined : unfitMember(item, kind, member);
        if (unfit) report(member, unfit);
      }
    }
  },
};

/** The forms whose meaning is the model's own, with their names where those differ. */
const CORE_FORMS = new Map([
  ...['constant', 'property', 'function', 'unit', 'enum', 'record', 'attribute', 'kind', 'rule', 'tag'].map(
    (form) => [form, withArticle(form)] as const,
  ),
  ['constraint', 'a `require`'],
  ['steps', 'steps'],
]);

function unfitMember(item: Item, kind: Kind, member: MemberFact): string | undefined {
  const { form } = member;
  const definition = checkedForm(form, item.file);
  if (!definition && !CORE_FORMS.has(form))
    return `This cannot be checked, because no language that is installed defines the form of fact \`${form}\``;
  if (mayHold(kind, member)) return undefined;
  const noun = CORE_FORMS.get(form) ?? definition?.noun ?? withArticle(form.slice(form.lastIndexOf('.') + 1));
  return `${capitalised(describe(item))} cannot have ${noun}`;
}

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
