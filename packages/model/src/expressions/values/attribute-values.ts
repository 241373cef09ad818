import type { EntityOf, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { fileQuery } from '../../core/incremental/query.js';
import type { Assignment, Expression } from '../../data/facts/expressions.js';
import type { Attribute } from '../../meaning/declarations/attributes.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import { linksFrom } from '../../meaning/trace/graph.js';
import { defaultFormulaFor } from '../checker/defaults.js';
import { attributeFormula, textFormula } from '../checker/formula.js';
import { evaluate } from './evaluate.js';
import { type Computed, Failure } from './failure.js';
import { elementsOf, is, listValue, type Value } from './value.js';
import { isConditionalLink } from './varying.js';

export function assignmentOf(item: Item, name: string): Assignment | undefined {
  return item.fact.attributes?.find((assignment) => assignment.name.text === name);
}

/** The characters of a text that has no mention and no value in it. */
export function plainText(expression: Expression): string | undefined {
  if (expression.form !== 'text' || expression.parts.length > 1) return undefined;
  const [part = ''] = expression.parts;
  return typeof part === 'string' ? part : undefined;
}

/** The literal that a bare name is, if the attribute is of an enum that has it. */
export function plainLiteral({ type }: Attribute, expression: Expression): EntityOf<'literal'> | undefined {
  if (type.form !== 'enum' || expression.form !== 'name') return undefined;
  return type.entity.members?.get(expression.text)?.[0] as EntityOf<'literal'> | undefined;
}

/** As written, else the default, else `none`. Most are plain text or a literal, which need no checker. */
export function attributeValue(item: Item, name: string): Computed {
  const attribute = shapeOf(item).attributes.get(name);
  if (!attribute) return null;
  const written = assignmentOf(item, name)?.value;
  if (!written) {
    const formula = defaultFormulaFor(item, attribute.entity);
    return formula ? evaluate(formula) : null;
  }
  if (attribute.targets) {
    const targets = linkedValues(linksFrom(item), name);
    return targets instanceof Failure || attribute.type.form === 'list' ? targets : (elementsOf(targets)[0] ?? null);
  }
  const literal = plainLiteral(attribute, written);
  if (literal) return { form: 'literal', literal };
  const text = attribute.type.form === 'text' ? plainText(written) : undefined;
  return text ?? evaluate(attributeFormula(item, attribute, written));
}

/** The targets of the links of one type. A broken link among them leaves the list without a value. */
export function linkedValues(links: readonly Link[], type: string): Computed {
  const targets: Value[] = [];
  for (const link of links) {
    if (link.type !== type) continue;
    if ((!link.target && !link.external) || isConditionalLink(link)) return Failure.REPORTED;
    targets.push(link.target ? { form: 'item', item: link.target } : { form: 'external', id: link.targetId });
  }
  return listValue(targets);
}

export function titleValue(item: Item): Computed {
  const { title } = item.fact;
  return title ? (plainText(title) ?? evaluate(textFormula(item, title))) : null;
}

/** An enum's literal or a text, in lower case: a project may give `status` or `method` a type of its own. */
export function wordOf(item: Item, attribute: string): string | undefined {
  const value = attributeValue(item, attribute);
  if (value instanceof Failure) return undefined;
  return is(value, 'literal')
    ? value.literal.name.toLowerCase()
    : typeof value === 'string'
      ? value.toLowerCase()
      : undefined;
}

/** Every link asks this of its ends, and in most files the answer is no for all. */
const mayHaveDropped = fileQuery('declarations', ({ items }) =>
  items.some((item) => {
    const attribute = shapeOf(item).attributes.get('status');
    const value = assignmentOf(item, 'status')?.value ?? attribute?.entity.fact.default;
    if (!attribute || !value) return false;
    const word = plainLiteral(attribute, value)?.name ?? plainText(value);
    return word === undefined || word.toLowerCase() === 'dropped';
  }),
);

/** A function goes with its component. A section is only a heading, and drops nothing. */
export function isDropped(item: Item): boolean {
  if (!mayHaveDropped(item.file)) return false;
  const { parent } = item;
  return wordOf(item, 'status') === 'dropped' || (parent?.form === 'item' && !!parent.members && isDropped(parent));
}
