import type { Item } from '../core/entities/entity.js';
import type { DeclaringSemantics } from '../core/language.js';
import { Slot } from '../core/slot.js';
import type { Store } from '../core/store.js';
import { kindOf } from '../meaning/declarations/item-shape.js';
import type { Ground } from './reasons.js';

/** How the items of a kind get a verdict. The rest is the same for all kinds, and is in `verdicts.ts`. */
export interface VerdictRule {
  /** A kind of the language. Those that extend it are judged alike. */
  kind: string;
  /** For headings and the summary of `weft trace`. By default, the kind with an `s`. */
  plural?: string;
  /** The types of link whose sources are evidence for the item. */
  evidence?: readonly string[];
  /** Of those types, the ones whose sources each cover only a part of the item. All must pass in an environment. */
  partial?: readonly string[];
  /** Other items whose evidence is also this item's. */
  sharesEvidenceOf?(item: Item): readonly Item[];
  /** Results count for it, and a JUnit case may name it. */
  results?: boolean;
  /** The codes of open results that do not hold it back, once it has passed and where it is not applicable. */
  excusedElsewhere?: readonly string[];
  /** What else speaks for or against the item. One that is open keeps the item from passing. */
  grounds?(item: Item): Ground[];
  /** What to say if nothing speaks for the item. It may be nothing where one of its grounds says it already. */
  withoutEvidence?(item: Item): Ground[];
}

export interface VerdictSemantics extends DeclaringSemantics {
  verdicts?: readonly VerdictRule[];
}

const rules = new Slot((store) => {
  const languages: readonly VerdictSemantics[] = store.semantics;
  return languages.flatMap(({ verdicts = [] }) => verdicts);
});

export function verdictRulesOf(store: Store): readonly VerdictRule[] {
  return rules.of(store);
}

/** That of the nearest built-in kind which has one. */
export function verdictRuleFor(item: Item): VerdictRule | undefined {
  const all = verdictRulesOf(item.file.store);
  for (const name of kindOf(item)?.builtIns ?? []) for (const rule of all) if (rule.kind === name) return rule;
  return undefined;
}
