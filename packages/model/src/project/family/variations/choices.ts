import type { Entity, EntityOf, Item } from '../../../core/entities/entity.js';
import { caseOn, type Setting } from '../../../core/incremental/setting.js';
import type { Value } from '../../../expressions/values/value.js';
import { axisOf } from '../../../meaning/declarations/axes.js';
import { enumOf, idInFamily, type OptionEntity, valuesOf } from '../../../meaning/presence/options.js';
import { alternativesOf } from '../../../meaning/presence/presence.js';
import { type Element, firstOf, fixed, unknown, type Variation } from './variation.js';

const literalValue = (literal: Entity): Value => ({ form: 'literal', literal: literal as EntityOf<'literal'> });

/** One of them holds, so the last needs no condition. */
const oneOf = (elements: Element[]): Variation => firstOf(elements.slice(0, -1), elements.at(-1)?.value);

export function optionVariation(option: OptionEntity): Variation {
  const literals = enumOf(option)?.children;
  const elements = valuesOf(option).map((value, at): Element => {
    const when = { form: 'is' as const, option: idInFamily(option), value };
    return { when, value: fixed(literals ? literalValue(literals[at]) : value) };
  });
  return oneOf(elements.reverse());
}

/** The case that an item is in. A constraint must hold in each, so each is a free choice of the search. */
export function caseVariation(owner: Item, pins: Setting | undefined): Variation {
  const axis = axisOf(owner);
  if (!axis || alternativesOf(owner).length > 1) return unknown([owner]);
  const pinned = caseOn(axis, pins);
  const literals = axis.values.children.filter(({ name }) => !pinned || name === pinned.name);
  return oneOf(
    literals.map((literal) => ({
      when: { form: 'is', option: `\0${idInFamily(owner)}\0${literal.name}`, value: true },
      value: fixed(literalValue(literal)),
    })),
  );
}
