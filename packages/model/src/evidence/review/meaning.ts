import type { Entity, Item } from '../../core/entities/entity.js';
import { bodyOf, isOwnFact } from '../../data/facts/body.js';
import type { MemberFact, OwnFact, Step } from '../../data/facts/declarations.js';
import type { TextExpression } from '../../data/facts/expressions.js';
import { namedBy } from '../../data/facts/names.js';
import { isOffset, numbersIn, withoutComments } from '../../data/facts/places.js';
import type { Span } from '../../data/facts/source.js';
import { compareText } from '../../data/prose.js';
import { withIndentationShown } from '../../data/wording/indentation.js';
import { dimensionKey } from '../../data/quantities/dimension.js';
import { check } from '../../expressions/checker/check.js';
import { defaultFormulaFor } from '../../expressions/checker/defaults.js';
import {
  attributeFormula,
  constraintFormula,
  definitionFormula,
  formulaOf,
  isDefined,
  textFormula,
} from '../../expressions/checker/formula.js';
import { typeOfEntity } from '../../expressions/type-of-entity.js';
import { assignmentOf, attributeValue, plainLiteral, plainText } from '../../expressions/values/attribute-values.js';
import { isFault, outcomeOf } from '../../expressions/values/failure.js';
import type { Attribute } from '../../meaning/declarations/attributes.js';
import { isA, shapeOf } from '../../meaning/declarations/item-shape.js';
import { linksFrom } from '../../meaning/trace/graph.js';
import type { Type } from '../../meaning/types/type.js';
import { digest } from './digest.js';
import { FormulaMeaning } from './formula-meaning.js';
import type { ReviewedForm } from './reviewed-form.js';
import { type Extent, reviewSemanticsOf } from './semantics.js';
import { fileDigest, pictureDigest, replacePictures } from './shown-files.js';

/** Which parts of an item count, besides its title: those of an extent, or all but some attributes. */
export type Coverage = Extent | { except: readonly string[] };

/** The meaning of an item that says nothing. */
export const BLANK = digest([]);

/**
 * A hash of what an item means, with the terms that it mentions. Its own name, its layout and the order of its lines
 * are left out.
 *
 * Users' lock files hold these. A change to what is hashed makes their reviews suspect, so it needs a new lock version.
 *
 * @param nameOf Stands for each other item that it refers to, and for each property or variable.
 */
export function meaningOf(item: Item, coverage: Coverage, nameOf: (entity: Entity) => string): string {
  return digest(partsOfMeaning(item, coverage, nameOf).parts.sort());
}

/** The terms whose meaning is part of an item's: those that it mentions, and those that they mention in turn. */
export function termsBehind(item: Item, coverage: Coverage): Item[] {
  return partsOfMeaning(item, coverage, () => '').terms;
}

function partsOfMeaning(
  item: Item,
  coverage: Coverage,
  nameOf: (entity: Entity) => string,
): { parts: string[]; terms: Item[] } {
  const terms: Item[] = [];
  const name = (entity: Entity): string => (entity === item ? 'self' : nameOf(entity));
  const formulas = new FormulaMeaning(name);
  const parts = new ItemMeaning(item, formulas, name).parts(coverage);
  const { definingKinds } = reviewSemanticsOf(item.file.store);
  const ofTerms = 'except' in coverage ? coverage : { attributes: ['text'], forms: [] };
  // The set grows while it is walked, by what each term mentions in turn.
  for (const term of formulas.mentioned) {
    if (term === item || !definingKinds.some((kind) => isA(term, kind))) continue;
    terms.push(term);
    parts.push(JSON.stringify(['term', name(term), new ItemMeaning(term, formulas, name).parts(ofTerms).sort()]));
  }
  return { parts, terms };
}

class ItemMeaning {
  constructor(
    private readonly item: Item,
    private readonly formulas: FormulaMeaning,
    private readonly nameOf: (entity: Entity) => string,
  ) {}

  parts(coverage: Coverage): string[] {
    const { fact } = this.item;
    const isWhole = 'except' in coverage;
    const attributes = [...shapeOf(this.item).attributes.values()].filter(({ name }) =>
      isWhole ? !coverage.except.includes(name) : coverage.attributes.includes(name),
    );
    const facts = bodyOf(fact).filter((member) =>
      isWhole
        ? isOwnFact(member) || ['constraint', 'steps'].includes(member.form)
        : coverage.forms.includes(member.form),
    );
    const steps = facts.flatMap((member) => (member.form === 'steps' ? member.steps : []));
    const parts: [string, unknown][] = [
      ['title', fact.title && this.text(fact.title)],
      ['steps', steps.length > 0 ? this.outline(steps) : undefined],
      ...attributes.map((attribute): [string, unknown] => [`${attribute.name}:`, this.attribute(attribute)]),
      ...facts.map((member): [string, unknown] => [this.labelOf(member, facts), this.member(member)]),
    ];
    return parts.flatMap((part) => (part[1] === undefined || part[1] === '' ? [] : JSON.stringify(part)));
  }

  private labelOf(fact: MemberFact, all: MemberFact[]): string {
    const form: ReviewedForm | undefined = this.item.file.store.forms.get(fact.form);
    return form?.ordered ? `${fact.form} ${all.filter((one) => one.form === fact.form).indexOf(fact)}` : fact.form;
  }

  private attribute(attribute: Attribute): unknown {
    const { item, formulas } = this;
    const { name, entity, targets, type } = attribute;
    const written = assignmentOf(item, name)?.value;
    if (!written && !entity.fact.default) return undefined;
    if (written && targets) {
      const links = linksFrom(item).filter((link) => link.type === name);
      const names = links.map(({ target, targetId }) => (target ? this.nameOf(target) : targetId));
      return names.length > 0 ? names.sort() : undefined;
    }
    if (reviewSemanticsOf(item.file.store).fileAttributes.includes(name)) {
      const path = attributeValue(item, name);
      if (typeof path === 'string') return fileDigest(path, item.file) ?? path;
    }
    const plain = written && plainText(written);
    if (plain !== undefined && type.form === 'text') return this.normalised(plain);
    const literal = written && plainLiteral(attribute, written);
    if (literal) return formulas.value({ form: 'literal', literal });
    const formula = written ? attributeFormula(item, attribute, written) : defaultFormulaFor(item, entity)!;
    if (formula.expression.form === 'none') return undefined;
    if (type.form === 'text') return this.normalised(formulas.prose(check(formula), formula.file));
    return formulas.valueOrShape(check(formula), formula.file);
  }

  private member(fact: MemberFact): unknown {
    const { item } = this;
    if (fact.form === 'constraint')
      return this.formulas.shape(check(constraintFormula(item, fact.condition)), item.file);
    if (isOwnFact(fact)) return this.own(fact);
    const declared = item.children.find((child) => child.fact === fact);
    if (!declared) return undefined;
    const isOptional = 'type' in fact && fact.type?.form === 'optional';
    return [this.nameOf(declared), typeMeaning(typeOfEntity(declared)), isOptional];
  }

  /** All of the fact but its layout, with its formulas and texts taken by their meaning. */
  private own(fact: OwnFact): unknown {
    const { item } = this;
    const form: ReviewedForm | undefined = item.file.store.forms.get(fact.form);
    const chosen = form?.fingerprint && outcomeOf(() => form.fingerprint!(fact, item));
    if (form?.fingerprint && !isFault(chosen)) return chosen;
    const declared = item.children.filter(isDefined).map(definitionFormula);
    const known = new Map<Span, unknown>();
    for (const text of form?.texts?.(fact) ?? []) known.set(text, this.text(text));
    for (const formula of [...declared, ...(form?.formulas?.(fact, item) ?? []).map(formulaOf)])
      known.set(formula.expression, this.formulas.shape(check(formula), item.file));
    const targets = form?.check ? targetsIn(item, form) : undefined;
    const describe = (data: unknown): unknown => {
      if (known.has(data as Span)) return known.get(data as Span);
      if (typeof data === 'string') return this.normalised(data);
      if (typeof data !== 'object' || data === null) return data;
      const target = targets?.get(namedBy(data, item.file.text)?.start ?? -1);
      if (target) return { named: this.nameOf(target) };
      if (Array.isArray(data)) return data.map(describe);
      const entries = Object.entries(data).filter(([key, value]) => !isOffset(key, value));
      return entries.sort(([a], [b]) => compareText(a, b)).map(([key, value]) => [key, describe(value)]);
    };
    const { start, end } = fact;
    const rest = withoutComments(item.file.text.slice(start, end)).replace(/\d/g, (digit, offset: number) =>
      [...known.keys()].some((span) => span.start <= start + offset && start + offset < span.end) ? ' ' : digit,
    );
    return [describe(fact), numbersIn(rest)];
  }

  private outline(steps: Step[]): unknown[] {
    return steps.map((step) => [step.expect, this.text(step.text), this.outline(step.steps)]);
  }

  private text(text: TextExpression): string {
    const { item } = this;
    return this.normalised(plainText(text) ?? this.formulas.prose(check(textFormula(item, text)), item.file));
  }

  private normalised(text: string): string {
    const shown = replacePictures(text, (address) => pictureDigest(address, this.item.file) ?? address);
    return withIndentationShown(shown).normalize().replace(/\s+/g, ' ').trim();
  }
}

/** What the names in an item's facts of a form stand for, by where each name starts. */
function targetsIn(item: Item, form: ReviewedForm): Map<number, Entity> {
  const { store, layers } = item.file;
  const { references } = store.engine.isolated(() => outcomeOf(() => form.check!(item)));
  // A language that remembers its answers has left them with the file.
  const all = [references, ...Object.values(layers).map((cell) => cell.references)].flatMap((some) =>
    some.filter(({ name }) => item.fact.start <= name.start && name.start < item.fact.end),
  );
  return new Map(all.map(({ name, target }) => [name.start, target]));
}

/** Without the names of the project's own types. */
export function typeMeaning(type: Type | undefined): unknown {
  if (type?.form === 'quantity') return dimensionKey(type.dimension);
  if (type?.form === 'enum') return type.entity.children.map(({ name }) => name);
  return type?.form === 'list' ? [typeMeaning(type.element)] : type?.form;
}
