import { closestName } from '../../data/closest-name.js';
import { quoted } from '../../data/phrases.js';
import { assignmentOf, attributeValue, isDropped } from '../../expressions/values/attribute-values.js';
import { Failure } from '../../expressions/values/failure.js';
import { elementsOf } from '../../expressions/values/value.js';
import type { Attribute } from '../../meaning/declarations/attributes.js';
import { type ItemShape, shapeOf } from '../../meaning/declarations/item-shape.js';
import { formatType } from '../../meaning/types/type.js';
import type { CoreRule } from './rule.js';

export const missingAttribute: CoreRule = {
  code: 'missing-attribute',
  severity: 'error',
  summary: 'An item lacks an attribute that is declared `required`.',
  why: 'The project has said that no item of this kind is complete without it.',
  fix: 'Give the attribute a value.',
  example: {
    wrong: { 'project.defs': 'required attribute source: Text on goal', 'system.req': 'goal G-1' },
    right: {
      'project.defs': 'required attribute source: Text on goal',
      'system.req': 'goal G-1 {\n  source: "Customer survey"\n}',
    },
  },
  checkItem(item, { report }) {
    const shape = shapeOf(item);
    for (const { name, type } of requiredOn(shape)) {
      const value = attributeValue(item, name);
      if (value instanceof Failure || elementsOf(value).length > 0 || item.fact.broken || isDropped(item)) continue;
      const unknown = item.fact.attributes
        ?.map((given) => given.name.text)
        .filter((given) => !shape.attributes.has(given));
      if (closestName(name, unknown ?? [])) continue;
      const written = assignmentOf(item, name);
      report(
        written?.value ?? item.nameSpan,
        `${item.id} needs a value for the required attribute ${quoted(name)} (${formatType(type)})`,
        {
          data: written ? undefined : { attribute: name },
        },
      );
    }
  },
};

const required = new WeakMap<ItemShape, Attribute[]>();

function requiredOn(shape: ItemShape): Attribute[] {
  let attributes = required.get(shape);
  if (!attributes) {
    attributes = [...shape.attributes.values()].filter(
      ({ entity, type }) => entity.fact.required && type.form !== 'error',
    );
    required.set(shape, attributes);
  }
  return attributes;
}
