import type { Item } from '../../core/entities/entity.js';
import type { Attribute } from '../../meaning/declarations/attributes.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import { linksFrom } from '../../meaning/trace/graph.js';
import { assignmentOf, attributeValue } from './attribute-values.js';
import { Failure, valueOrNothing } from './failure.js';
import { joinParts, renderAttribute } from './rendered-text.js';
import { formatValue } from './value-text.js';
import type { Value } from './value.js';

export interface AttributeValue {
  name: string;
  attribute: Attribute;
  /** Absent if it rests on a fault, or differs by case. */
  value: Value | undefined;
  /** The same as `text`, if it depends on the case that an item is in. */
  byCase?: string;
  /** The value as shown or, if it has none, as near to that as can be had. */
  text: string;
  /** False if it is the default. */
  written: boolean;
}

/** The attributes that are set: the written ones in source order, then those with a default. */
export function attributesOf(item: Item): AttributeValue[] {
  const { attributes } = shapeOf(item);
  const names = new Set(item.fact.attributes?.map(({ name }) => name.text));
  for (const { name, entity } of attributes.values()) if (entity.fact.default) names.add(name);
  return [...names].flatMap((name) => {
    const attribute = attributes.get(name);
    const computed = attributeValue(item, name);
    const value = valueOrNothing(computed);
    if (!attribute || value === null) return [];
    const targets = (): string =>
      linksFrom(item)
        .flatMap((link) => (link.type === name ? link.targetId : []))
        .join(', ');
    const text =
      value !== undefined
        ? formatValue(value)
        : attribute.targets
          ? targets()
          : joinParts(renderAttribute(item, name) ?? []);
    const written = assignmentOf(item, name) !== undefined;
    return { name, attribute, value, text, written, ...(computed === Failure.OPEN && { byCase: text }) };
  });
}
