import { whereIs } from '../core/entities/describe.js';
import type { EntityOf } from '../core/entities/entity.js';
import { finding } from '../core/finding.js';
import { quoted } from '../data/phrases.js';
import { check } from '../expressions/checker/check.js';
import { readsItsItem } from '../expressions/checker/defaults.js';
import { defaultFormula } from '../expressions/checker/formula.js';
import { itemMembers } from '../expressions/checker/item-members.js';
import { subterms } from '../expressions/checker/term.js';

/** In `s * o * d`, a constant `d` would be read for every item without a word, where its own `d` was meant. */
export function checkNamesInDefault(attribute: EntityOf<'attribute'>): void {
  const formula = defaultFormula(attribute);
  if (!formula || !readsItsItem(attribute)) return;
  const members = itemMembers(formula.self!, formula.file);
  for (const term of subterms(check(formula))) {
    const { at } = term;
    if (term.op !== 'read' || at.form !== 'name' || at.text === attribute.name || !members.has(at.text)) continue;
    const message = `${quoted(at.text)} could mean the item's own, or the constant at ${whereIs(term.entity)}`;
    formula.file.store.engine.report(finding('ambiguous-reference', at, message, { hint: 'Rename one of them.' }));
  }
}
