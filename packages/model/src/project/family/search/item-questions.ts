import { formulasIn } from '../../../analysis/formulas.js';
import type { Entity, Item } from '../../../core/entities/entity.js';
import type { Link } from '../../../core/entities/link.js';
import type { Store } from '../../../core/store.js';
import { allOf, anyOf, type Condition } from '../../../data/condition.js';
import { bodyOf, isOwnFact } from '../../../data/facts/body.js';
import { append, groupBy } from '../../../data/multimap.js';
import { verdictRuleFor } from '../../../evidence/verdict-rules.js';
import { check } from '../../../expressions/checker/check.js';
import { subterms } from '../../../expressions/checker/term.js';
import { kindOf, shapeOf } from '../../../meaning/declarations/item-shape.js';
import { presenceOf, presenceOfLink, presenceOfName } from '../../../meaning/presence/presence.js';
import { kindOfSource } from '../../../meaning/trace/given-kinds.js';
import { linksFrom } from '../../../meaning/trace/graph.js';
import { formDefinition } from '../../semantics.js';
import { dependsOnOptions } from '../option-dependence.js';
import { formulas } from '../variations/formulas.js';
import { incomingOf, whereItCounts } from '../variations/members.js';
import type { Variation } from '../variations/variation.js';
import type { Question } from './question.js';
import { namedIn, type Surroundings } from './surroundings.js';

/** For each built-in kind and each sort of tag that only some configurations have, where the project has one. */
export function contentsOf({ files }: Store): Condition[] {
  const contents = new Map<string, Condition[]>();
  for (const entity of files.flatMap(({ library, entities }) => (library ? [] : entities))) {
    if (entity.form === 'item')
      for (const kind of kindOf(entity)?.builtIns ?? []) append(contents, kind, presenceOf(entity));
    for (const { type, target } of entity.form === 'tag' ? linksFrom(entity) : [])
      append(contents, `[${type}]`, target ? presenceOfName(target) : true);
  }
  return [...contents.values()].map(anyOf).filter((condition) => condition !== true);
}

/** The items that the lines of its body build on, such as its causes. Constraints and parts have questions of their own. */
export function builtOn(item: Item): Item[] {
  const facts = bodyOf(item.fact).filter(
    (fact) => fact.form === 'cause' || (isOwnFact(fact) && !formDefinition(fact.form, item.file)?.base),
  );
  return facts.flatMap((fact) => namedIn(item, fact)).filter((one) => one.form === 'item');
}

/** What the rules about gaps, and the rule for verdicts, may say of an item. */
export function questionsOnItem(item: Item, contents: readonly Condition[], surroundings: Surroundings): Question[] {
  const near = new Set([item]);
  for (const one of near) for (const other of builtOn(one)) near.add(other);
  const values = [...near].flatMap((one) => [...builtInAttributesOf(one), ...surroundings.policiesOn(one)]);
  const distinctions = [
    ...[...near].flatMap((one) => [
      presenceOf(one),
      ...linkSortsOf(one),
      ...(surroundings.linesAbout.get(one.id) ?? []),
    ]),
    ...surroundings.readBy(values),
  ].filter((condition) => typeof condition !== 'boolean');
  const question = {
    file: item.file,
    span: item.nameSpan,
    subject: item.id,
    item,
    given: presenceOf(item),
    distinctions,
  };
  // A gap counts only while the project has something that could close it.
  const questions: Question[] = [true, ...(verdictRuleFor(item) ? contents : [])].map((content) => ({
    ...question,
    given: allOf([question.given, content]),
  }));
  // Where an item has passed depends on where all below it has.
  if (verdictRuleFor(item) && linksFrom(item).some(({ type }) => type === 'applicable for'))
    questions.push({ ...question, distinctions: surroundings.readBy([], [item]), isForVerdict: true });
  return questions;
}

/** Rules ask whether an item has a link of a type, to or from a kind, and not which. */
function linkSortsOf(item: Item): Condition[] {
  // A result without a product does not count while its test verifies something that depends on an option.
  const isDependent = ({ type, target }: Link): boolean => type === 'verifies' && !!target && dependsOnOptions(target);
  const outgoing = groupBy(linksFrom(item), (link) => `${link.type} ${isDependent(link)}`);
  const incoming = groupBy(
    incomingOf(item),
    (link) => `${link.type} ${link.source.form} ${kindOfSource(link)?.entity.id}`,
  );
  return [
    ...[...outgoing.values()].map((links) => anyOf(links.map(presenceOfLink))),
    ...[...incoming.values()].map((links) => anyOf(links.map((link) => whereItCounts(link, formulas)))),
  ];
}

function builtInAttributesOf(item: Item): Variation[] {
  const { attributes } = shapeOf(item);
  return formulasIn(item)
    .filter(
      ({ attribute = '', expression }) => attributes.get(attribute)?.entity.file.builtIn && expression.form !== 'text',
    )
    .map((formula) => formulas.ofFormula(formula));
}

/** A review covers the values in the texts of a link's ends, and the constants in their constraints. */
export function questionOnReview(link: Link, surroundings: Surroundings): Question {
  const { source, target } = link;
  const values = [source, target].flatMap((end: Entity | undefined) =>
    (end?.form === 'item' ? formulasIn(end) : []).flatMap((formula) => {
      if (formula.in !== 'constraint') return formulas.ofFormula(formula);
      const read = subterms(check(formula)).flatMap((term) => (term.op === 'read' ? term.entity : []));
      return read.filter(({ form }) => form === 'constant').map((constant) => formulas.ofDefinition(constant));
    }),
  );
  const given = allOf([presenceOfLink(link), target ? presenceOfName(target) : true]);
  const distinctions = surroundings.readBy(values);
  return { file: source.file, span: link, subject: 'The review of this link', item: target, given, distinctions };
}
