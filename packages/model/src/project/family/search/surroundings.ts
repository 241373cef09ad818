import { findingsIn, referencesIn } from '../../../analysis/analyse-file.js';
import { attributesComputedFor, formulasIn } from '../../../analysis/formulas.js';
import type { Entity, Item } from '../../../core/entities/entity.js';
import type { Link } from '../../../core/entities/link.js';
import { keys } from '../../../core/name-index.js';
import type { ProjectFile } from '../../../core/project-file.js';
import type { Store } from '../../../core/store.js';
import type { Condition } from '../../../data/condition.js';
import { bodyOf } from '../../../data/facts/body.js';
import type { Span } from '../../../data/facts/source.js';
import { append } from '../../../data/multimap.js';
import { verdictRuleFor } from '../../../evidence/verdict-rules.js';
import type { Formula } from '../../../expressions/checker/formula.js';
import { extendsKind } from '../../../meaning/declarations/kinds.js';
import { kindOf } from '../../../meaning/declarations/item-shape.js';
import { copiesIn } from '../../../meaning/declarations/part-bodies.js';
import { conditionsIn } from '../../../meaning/presence/conditions.js';
import { isOption } from '../../../meaning/presence/options.js';
import { alternativesOf, presenceOf, presenceOfLink } from '../../../meaning/presence/presence.js';
import { linksFrom } from '../../../meaning/trace/graph.js';
import { formDefinition } from '../../semantics.js';
import { optionVariation } from '../variations/choices.js';
import { formulas, triedOn } from '../variations/formulas.js';
import { incomingOf } from '../variations/members.js';
import { nodesIn, type Variation } from '../variations/variation.js';
import { conditionsReadBy } from './counterexamples.js';
import { presenceAt, stretchesIn, within } from './places.js';

/** What the declarations of the whole rest on, for the questions that no bound can answer. */
export class Surroundings {
  /** By the ID of an item: where the lines about it are written, such as its results. */
  readonly linesAbout = new Map<string, Condition[]>();
  /** The conditions of the policies. */
  private readonly tried: Formula[] = [];
  private all: Condition[] | undefined;

  constructor(private readonly store: Store) {
    for (const file of store.files) {
      for (const entity of file.entities) {
        if (entity.form === 'policy') this.tried.push(...formulasIn(entity));
        for (const fact of entity.form === 'item' ? bodyOf(entity.fact) : []) {
          const subject = formDefinition(fact.form, file)?.about?.(fact, entity as Item);
          if (subject) append(this.linesAbout, subject.id, presenceAt(file, fact));
        }
      }
    }
  }

  /** Two configurations in which these come out alike have the same view, but for options that nothing reads. */
  get everything(): Condition[] {
    return (this.all ??= this.store.files.flatMap((file) => {
      const inConditions = new Set(conditionsIn(file).references.map(({ name }) => name.start));
      const read = referencesIn(file).filter(
        ({ name, target }) => isOption(target) && !inConditions.has(name.start) && presenceAt(file, name) !== false,
      );
      const options = [...new Set(read.map(({ target }) => target))].filter(isOption);
      const present = stretchesIn(file).map(({ presence }) => presence);
      return present.concat(options.flatMap((option) => conditionsReadBy(optionVariation(option))));
    }));
  }

  /** The conditions that some values read, with all that their unknown parts rest on. */
  readBy(values: readonly Variation[], entities: readonly Entity[] = []): Condition[] {
    const conditions: Condition[][] = [];
    const reached = new Set<Variation | Entity>([...values, ...entities]);
    for (const next of reached) {
      if ('depth' in next) {
        conditions.push(conditionsReadBy(next));
        const unknowns = [...nodesIn(next)].filter((node) => node.form === 'unknown');
        if (unknowns.some(({ restsOn }) => !restsOn)) return this.everything;
        for (const { restsOn } of unknowns) for (const entity of restsOn!) reached.add(entity);
        continue;
      }
      const evidence = next.form === 'item' ? evidenceOf(next) : [];
      const inside = within(stretchesIn(next.file), next.fact, ({ span }) => span.start);
      conditions.push([presenceOf(next), ...evidence.map(presenceOfLink), ...(this.linesAbout.get(next.id) ?? [])]);
      conditions.push(inside.map(({ presence }) => presence));
      const others = [...alternativesOf(next), ...evidence.map(({ source }) => source), ...namedIn(next, next.fact)];
      for (const one of [...others, ...next.children, ...copiesIn(next), ...this.valuesOf(next)]) reached.add(one);
    }
    return conditions.flat();
  }

  /** What the policies come to for an item. */
  policiesOn(item: Item): Variation[] {
    return this.tried.filter((formula) => isAbout(formula, item)).map((formula) => triedOn(item, formula));
  }

  private valuesOf(entity: Entity): Variation[] {
    if (isOption(entity)) return [optionVariation(entity)];
    const own = entity.form === 'item' ? [...formulasIn(entity), ...attributesComputedFor(entity)] : formulasIn(entity);
    // A text that shows a figure changes no verdict and no other figure.
    const values = own.filter(({ expression }) => expression.form !== 'text').map((one) => formulas.ofFormula(one));
    return entity.form === 'item' ? values.concat(this.policiesOn(entity)) : values;
  }
}

export function isAbout({ self }: Formula, item: Item): boolean {
  const kind = item.name ? kindOf(item) : undefined;
  return kind !== undefined && self?.kinds.some((on) => extendsKind(kind, on)) === true;
}

/** An item without a verdict may have evidence that another item shares. */
export function evidenceOf(item: Item): Link[] {
  const types = verdictRuleFor(item)?.evidence;
  return incomingOf(item).filter(({ type }) => !types || types.includes(type));
}

/** What the names in a part of a declaration may stand for in any configuration. The targets of its links are left out. */
export function namedIn(holder: Entity, span: Span): Entity[] {
  const { file } = holder;
  const links = holder.form === 'item' && !holder.origin ? linksFrom(holder).filter(({ attribute }) => !attribute) : [];
  const resolved = within(referencesIn(file), span, ({ name }) => name.start).filter(
    ({ name, target }) =>
      !target.file.builtIn && !links.some(({ start, end }) => start <= name.start && name.end <= end),
  );
  const broken = brokenNamesIn(file).filter(({ start }) => span.start <= start && start < span.end);
  return [...resolved.map(({ target }) => target), ...broken.flatMap((name) => namesakesOf(name, file))];
}

export function brokenNamesIn(file: ProjectFile): Span[] {
  return findingsIn(file).filter(({ code }) => code === 'ambiguous-reference' || code === 'unresolved-reference');
}

/** All that the words at a place could mean, in whichever package or item. */
export function namesakesOf(span: Span, file: ProjectFile): Entity[] {
  const { index } = file.store;
  const words = file
    .excerpt(span)
    .split('.')
    .map((word) => word.replace(/^`|`$/g, ''));
  return words.flatMap((word) => [word, keys.nested(word)]).flatMap((key) => index.get(file.library, key));
}
