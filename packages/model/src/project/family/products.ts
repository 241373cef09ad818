import type { Entity, EntityOf, Item } from '../../core/entities/entity.js';
import { projectQuery } from '../../core/incremental/query.js';
import type { DeclaringSemantics } from '../../core/language.js';
import { keys } from '../../core/name-index.js';
import type { Store } from '../../core/store.js';
import { type Configuration, holdsIn, type OptionValue } from '../../data/condition.js';
import { joinParts, renderText } from '../../expressions/values/rendered-text.js';
import { idInFamily } from '../../meaning/presence/options.js';
import { completed, type Option, type OptionConstraint, optionConstraintsOf, optionsOf } from './options.js';

export interface ProductSemantics extends DeclaringSemantics {
  /**
   * What an item of a kind that `configures` gives the options.
   * @returns With `isFaulty` if an error, which has its own diagnostic, hides a part of that.
   */
  chosenBy?(product: Item): { values: ReadonlyMap<EntityOf<'constant'>, OptionValue>; isFaulty: boolean } | undefined;
}

export interface Product {
  /** Its full name. */
  name: string;
  title: string | undefined;
  entity: Item;
  configuration: Configuration;
  /** The constraints that it does not meet. */
  broken: readonly OptionConstraint[];
  /** The options without a default that it gives no value. */
  unchosen: readonly Option[];
  /** It has none of those two faults, and could be read whole. */
  isValid: boolean;
}

/** Those of the project's own files, by file and position. Of two with one name, the first stands for both. */
export const productsOf = projectQuery((store): readonly Product[] => {
  const entities = store.index.inOrder('', keys.products);
  const isFirst = (entity: Entity): boolean => entities.find(({ id }) => id === entity.id) === entity;
  return entities.filter(isFirst).map((entity) => productFor(entity as Item, store));
});

function productFor(entity: Item, store: Store): Product {
  const languages: readonly ProductSemantics[] = store.semantics;
  const said = languages.flatMap((language) => language.chosenBy?.(entity) ?? []);
  const chosen = new Map(said.flatMap(({ values }) => [...values].map(([one, value]) => [idInFamily(one), value])));
  const configuration = completed(store, chosen);
  const isRead = !entity.fact.broken && !said.some(({ isFaulty }) => isFaulty);
  const unchosen = optionsOf(store).filter(
    ({ id, parent, byDefault, values, entity: { fact } }) =>
      isRead &&
      values.length > 0 &&
      byDefault === undefined &&
      fact.value.form === 'missing' &&
      !chosen.has(id) &&
      (!parent || configuration.get(parent.id) === true),
  );
  const isKnown = isRead && unchosen.length === 0;
  const broken = optionConstraintsOf(store).filter(({ condition }) => isKnown && !holdsIn(condition, configuration));
  const title = entity.fact.title && joinParts(renderText(entity, entity.fact.title));
  return { name: entity.id, title, entity, configuration, broken, unchosen, isValid: isKnown && broken.length === 0 };
}

/** By its full name, or by a name without its package that only one has. */
export function productNamed(store: Store, written: string): Product | undefined {
  const [name, products] = [written.normalize(), productsOf(store)];
  const namesakes = products.filter(({ entity }) => entity.name === name);
  return products.find((one) => one.name === name) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
}

/** A configuration also says which product it is of, as if that were one more option. */
export const PRODUCT = '\0product';

export function configurationOf({ configuration, name }: Product): Configuration {
  return new Map([...configuration, [PRODUCT, name]]);
}
