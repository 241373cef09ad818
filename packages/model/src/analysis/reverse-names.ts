import { whereIs } from '../core/entities/describe.js';
import { finding } from '../core/finding.js';
import { quoted } from '../data/phrases.js';
import { withArticle } from '../data/prose.js';
import { itemMembers } from '../expressions/checker/item-members.js';
import type { Attribute } from '../meaning/declarations/attributes.js';
import { formatType } from '../meaning/types/type.js';

/** The name after `reverse` must be that of a link, and must be free on what the link points to. */
export function checkReverseOf({ entity, name, type, targets }: Attribute): void {
  const { file, fact } = entity;
  const { reverse } = fact;
  if (!reverse || type.form === 'error') return;
  const report = (code: string, message: string, hint: string): void =>
    file.store.engine.report(finding(code, reverse, message, { hint }));
  if (!targets) {
    const message = `Only a link can be read backwards, but ${quoted(name)} is ${formatType(type)}`;
    return report(
      'type-mismatch',
      message,
      'An attribute is a link if its type is a kind of item, as `requirement[]` is.',
    );
  }
  if (fact.default) {
    const message = `A default is no link, so ${quoted(reverse.text)} would leave out the items that do not write ${quoted(name)}`;
    return report('type-mismatch', message, 'Remove the default, or the `reverse`.');
  }
  const other = itemMembers({ form: 'item', kinds: targets }, file).get(reverse.text)?.entity;
  if (!other || other.parent?.name === name) return;
  const message = `${quoted(reverse.text)} already means something else on ${withArticle(targets[0].name)} (${whereIs(other)})`;
  report('duplicate-name', message, 'Choose another name.');
}
