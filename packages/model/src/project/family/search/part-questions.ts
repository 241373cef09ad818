import type { Item } from '../../../core/entities/entity.js';
import { query } from '../../../core/incremental/query.js';
import { allOf, anyOf, type Condition, negation } from '../../../data/condition.js';
import type { MayBeAbsent } from '../../../data/facts/declarations.js';
import { groupBy } from '../../../data/multimap.js';
import { baseOf } from '../../../meaning/declarations/inheritance.js';
import { specialisationOf } from '../../../meaning/declarations/part-bodies.js';
import { alternativesOf, ownCondition, presenceOf } from '../../../meaning/presence/presence.js';
import { distinctConditions } from '../variations/distinct-conditions.js';
import { possibleParts } from '../variations/parts.js';
import type { Question } from './question.js';

const MOST_ARRANGEMENTS = 20_000;

/** Rules about parts look at one part at a time, with the parts above it, the part that it replaces and the connections that end at it. */
export function questionsOnParts(item: Item): Question[] {
  const question = { file: item.file, span: item.nameSpan, subject: `What ${item.id} is made of` };
  const arrangements = arrangementsOf(item);
  // So many distinctions leave the question undecided.
  if (arrangements.length > MOST_ARRANGEMENTS)
    return [{ ...question, given: presenceOf(item), distinctions: arrangements }];
  return arrangements.map((one) => ({ ...question, given: allOf([presenceOf(item), one]), distinctions: [] }));
}

/** Each of these should hold in some view. */
export const arrangementsOf: (owner: Item) => Condition[] = query(
  'diagnostics',
  (owner: Item): Condition[] => {
    const parts = possibleParts(owner);
    if (parts.length === 0) return [];
    const base = baseOf(owner);
    const inBase = base ? possibleParts(base) : [];
    const connected = connectionsByEnd(owner);
    const all = parts.flatMap(({ when, part }) => {
      const component = specialisationOf(part);
      const types =
        component && !component.origin && component.name ? (alternativesOf(component) as Item[]) : [component];
      const inner = types.flatMap((type) =>
        type ? [true, ...arrangementsOf(type)].map((one) => allOf([presenceOf(type), one])) : [],
      );
      const ports = (connected.get(part.name) ?? []).flatMap((each) => [...each, negation(anyOf(each))]);
      const replaced = inBase.flatMap((one) => (one.part.name === part.name ? [one.when, negation(one.when)] : []));
      return [...inner, ...ports, ...replaced].map((one) => allOf([when, one]));
    });
    const possible = [...all, negation(anyOf(parts.map(({ when }) => when)))].filter((one) => one !== false);
    return distinctConditions
      .of(owner.file.store)
      .each(possible)
      .slice(0, MOST_ARRANGEMENTS + 1);
  },
  { onCycle: () => [] },
);

/** By the name of a part: for each of its ports, where each connection at that port is there. */
function connectionsByEnd(owner: Item): Map<string, Condition[][]> {
  const ends: { part: string; port: string; when: Condition }[] = [];
  for (let item: Item | undefined = owner; item; item = (item.origin as Item | undefined) ?? baseOf(item))
    for (const fact of [...(item.fact.members ?? []), ...(item.fact.ownMembers ?? [])])
      for (const end of owner.file.store.forms.get(fact.form)?.ends?.(fact) ?? [])
        ends.push({
          part: end[0]?.text,
          port: end.at(-1)?.text ?? '',
          when: ownCondition(fact as MayBeAbsent, item.file),
        });
  const byPort = (own: typeof ends): Condition[][] =>
    [...groupBy(own, ({ port }) => port).values()].map((same) => same.map(({ when }) => when));
  return new Map([...groupBy(ends, ({ part }) => part)].map(([part, own]) => [part, byPort(own)]));
}
