import type { Entity, Item } from '../../../core/entities/entity.js';
import type { Link } from '../../../core/entities/link.js';
import type { Setting } from '../../../core/incremental/setting.js';
import { allOf, anyOf, type Condition } from '../../../data/condition.js';
import { groupBy } from '../../../data/multimap.js';
import { computedMembersOf } from '../../../expressions/checker/computed-members.js';
import { type Formula, textFormula } from '../../../expressions/checker/formula.js';
import { casesListedBy, type ItemMember, valueOfSource } from '../../../expressions/checker/item-members.js';
import { propertyOf } from '../../../expressions/checker/property-members.js';
import type { Definition } from '../../../expressions/checker/term.js';
import { typeOfDefinition } from '../../../expressions/checker/check.js';
import { isDropped } from '../../../expressions/values/attribute-values.js';
import { isFault, outcomeOf } from '../../../expressions/values/failure.js';
import { formulaOfAttribute } from '../../../expressions/values/part-attributes.js';
import { formatValue } from '../../../expressions/values/value-text.js';
import { is, type Value } from '../../../expressions/values/value.js';
import { namedItem } from '../../../meaning/declarations/inheritance.js';
import { shapeOf } from '../../../meaning/declarations/item-shape.js';
import { alternativesOf, presenceOf, presenceOfLink } from '../../../meaning/presence/presence.js';
import { linksFrom, linksTo } from '../../../meaning/trace/graph.js';
import { isSubtype } from '../../../meaning/types/relations.js';
import { where } from './each-value.js';
import { componentOf, fromPart, itemNamed } from './parts.js';
import { ABSENT, type Element, fixed, list, unknown, type Variation } from './variation.js';

/** Gives the variations of what a formula reads. */
export interface Formulas {
  /** The cases that `at` has chosen. */
  readonly pins?: Setting;
  ofFormula(formula: Formula): Variation;
  ofDefinition(entity: Definition): Variation;
  pinned(pin: Pick<Setting, 'axis' | 'chosen'>): Formulas;
}

export function memberOf(owner: Item, member: ItemMember, formulas: Formulas): Variation {
  const { entity, link, type } = member;
  const { form, name } = entity;
  const item = namedItem(owner);
  if (form === 'part') return fromPart(owner, name, componentOf);
  if (link) return list(link.isReverse ? sourcesOf(item, link.type, formulas) : targetsOf(item, link.type));
  if (name === 'verdict' && form === 'built-in member') return unknown([item]);
  if (computedMembersOf(item).some((one) => one.name === name)) return unknown([item]);
  // A list may take in the copies of parts, which `read` alone knows.
  const isPlain = type.form !== 'list' && type.form !== 'record';
  const property = form === 'property' ? propertyOf(owner, name) : undefined;
  if (isPlain && property && isSubtype(typeOfDefinition(property), type)) return formulas.ofDefinition(property);
  const isOwnAttribute = shapeOf(item).attributes.get(name)?.entity === entity;
  const title = name === 'title' && form === 'built-in member' ? item.fact.title : undefined;
  const formula = isOwnAttribute ? formulaOfAttribute(owner, name) : title && textFormula(item, title);
  if (isPlain && formula) return formulas.ofFormula(formula);
  const value = outcomeOf(() => member.read(form === 'property' ? owner : item));
  return isFault(value) ? unknown([owner]) : withNamedItems(value);
}

function withNamedItems(value: Value): Variation {
  if (is(value, 'list')) return list(value.elements.map((element) => ({ when: true, value: withNamedItems(element) })));
  return is(value, 'item') ? itemNamed(value.item) : fixed(value, value === null);
}

function targetsOf(item: Item, type: string): Element[] {
  const targetOf = ({ target, external, targetId }: Link): Variation =>
    target ? itemNamed(target) : external ? fixed({ form: 'external', id: targetId }) : ABSENT;
  return linksFrom(item).flatMap((link) =>
    link.type === type ? { when: presenceOfLink(link), value: targetOf(link) } : [],
  );
}

function sourcesOf(item: Item, type: string, formulas: Formulas): Element[] {
  const bySource = groupBy(
    incomingOf(item).filter((link) => link.type === type),
    ({ source }) => source,
  );
  const linked = [...bySource.values()].map((links) => ({
    when: anyOf(links.map((link) => whereItCounts(link, formulas))),
    value: fixed(valueOfSource(links[0])),
  }));
  return [...linked, ...casesListedBy(item, type).map((value) => ({ when: true, value: fixed(value) }))];
}

/** In the whole, a link leads to only the first item of a name. */
export function incomingOf(item: Item): Link[] {
  return (alternativesOf(item) as readonly Item[]).flatMap((one) => linksTo(one));
}

/** Where a link is written in something that is not dropped. */
export function whereItCounts(link: Link, formulas: Formulas): Condition {
  return allOf([presenceOfLink(link), whereLive(link.source, formulas)]);
}

/** Where it is there, and is not dropped. */
export function whereLive(entity: Entity, formulas: Formulas): Condition {
  if (entity.form !== 'item') return presenceOf(entity);
  const formula = formulaOfAttribute(entity, 'status');
  const status = formula && formulas.ofFormula(formula);
  const isLive = status && where(status, entity.file.store, (value) => formatValue(value).toLowerCase() !== 'dropped');
  const { parent } = entity;
  const outer = parent?.form === 'item' && parent.members ? whereLive(parent, formulas) : true;
  return allOf([presenceOf(entity), isLive ?? !isDropped(entity), outer]);
}
