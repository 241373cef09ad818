import type { Item } from '../../../core/entities/entity.js';
import type { Store } from '../../../core/store.js';
import { allOf, type Condition } from '../../../data/condition.js';
import { append, groupBy } from '../../../data/multimap.js';
import type { Verdict } from '../../../evidence/reasons.js';
import { verdictRuleFor } from '../../../evidence/verdict-rules.js';
import { assessmentOf } from '../../../evidence/verdicts.js';
import { alternativesOf, presenceOf, presenceOfLink } from '../../../meaning/presence/presence.js';
import type { Project } from '../../project.js';
import { counterpartIn } from '../counterpart.js';
import { distinctConditions } from '../variations/distinct-conditions.js';
import { formulas } from '../variations/formulas.js';
import { whereLive } from '../variations/members.js';
import { builtOn } from './item-questions.js';
import type { Question } from './question.js';
import { alsoGiven } from './questions.js';
import { evidenceOf } from './surroundings.js';

const RANKS: Record<Verdict, number> = { passed: 0, open: 1, failed: 2 };

/** The worst verdict that each item of the whole has had in a view. */
export class WorstVerdicts {
  private readonly ranks = new Map<Item, number>();

  constructor(private readonly whole: Project) {}

  add(view: Project): void {
    for (const own of view.items) {
      const rank = RANKS[assessmentOf(own)?.verdict ?? 'passed'];
      const item = rank > 0 ? counterpartIn(this.whole, own) : undefined;
      if (item && rank > this.rankOf(item)) this.ranks.set(item, rank);
    }
  }

  /**
   * An item may have fared badly only in views that lack what it is evidence for. So its questions are asked again,
   * for the configurations in which each item above it rests on it.
   */
  *questionsAbove(questions: readonly Question[]): Iterable<Question> {
    const above = itemsAbove(this.whole.store);
    const byItem = groupBy(questions, ({ item }) => item);
    for (const [item, rank] of [...this.ranks]) {
      const isBetter = (higher: Item): boolean => verdictRuleFor(higher) !== undefined && this.rankOf(higher) < rank;
      if (!reachedFrom(item, above).some(isBetter)) continue;
      for (const [higher, way] of waysUpFrom(item, above))
        for (const question of isBetter(higher) ? (byItem.get(item) ?? []) : [])
          yield { ...alsoGiven(way, question), item: higher, isForVerdict: true };
    }
  }

  private rankOf(item: Item): number {
    return this.ranks.get(item) ?? 0;
  }
}

interface Step {
  when: Condition[];
  target: Item;
}

/** For each item, those whose verdicts may rest on it directly. */
function itemsAbove({ files }: Store): Map<Item, Step[]> {
  const above = new Map<Item, Step[]>();
  for (const target of files.flatMap(({ library, items }) => (library ? [] : items))) {
    const live = whereLive(target, formulas);
    for (const link of evidenceOf(target))
      if (link.source.form === 'item') append(above, link.source, { when: [presenceOfLink(link), live], target });
    for (const cause of builtOn(target).flatMap((one) => alternativesOf(one) as Item[]))
      append(above, cause, { when: [presenceOf(cause), live], target });
  }
  return above;
}

function reachedFrom(item: Item, above: Map<Item, Step[]>): Item[] {
  const reached = new Set([item]);
  for (const one of reached) for (const { target } of above.get(one) ?? []) reached.add(target);
  return [...reached];
}

/** The items above one, each with the conditions of a chain of links that leads to it. */
function* waysUpFrom(item: Item, above: Map<Item, Step[]>): Iterable<[Item, Condition]> {
  const distinct = distinctConditions.of(item.file.store);
  const seen = new Map<Item, Set<string>>();
  const pending: [Item, Condition[]][] = [[item, []]];
  for (const [lower, conditions] of pending) {
    for (const { when, target } of above.get(lower) ?? []) {
      const way = distinct.each([...conditions, ...when]);
      const key = way
        .map((one) => distinct.numberOf(one))
        .sort()
        .join();
      const known = seen.get(target) ?? seen.set(target, new Set()).get(target)!;
      if (known.has(key)) continue;
      known.add(key);
      pending.push([target, way]);
      yield [target, allOf(way)];
    }
  }
}
