import {
  attributeFormula,
  conditionAfter,
  constraintFormula,
  countFormula,
  defaultFormula,
  definitionFormula,
  type Formula,
  isDefined,
  policyFormula,
  ruleFormula,
  textFormula,
} from '../checker/formula.js';
import { shapeOf } from '../declarations/item-shape.js';
import type { Entity, Item } from '../entities/entity.js';
import { recordedIn } from '../evidence/runs.js';
import type { Step } from '../facts/declarations.js';
import type { TextExpression } from '../facts/expressions.js';
import { guardFormula, timeoutFormula } from '../structure/modes.js';
import { ERROR, TEXT } from '../types/type.js';
import { plainLiteral, plainText } from '../values/attribute-values.js';

/** The formulas written in an entity itself, not in its children. Plain texts, plain literals and links are none. */
export function formulasIn(entity: Entity): Formula[] {
  if (isDefined(entity)) return [definitionFormula(entity)];
  switch (entity.form) {
    case 'item':
      return itemFormulas(entity);
    case 'part':
      return present([entity.parent && countFormula(entity)]);
    case 'attribute':
      return present([defaultFormula(entity)]);
    case 'policy':
      return entity.fact.conditions.map((condition) => policyFormula(entity, condition));
    case 'rule': {
      const { when, require, message } = entity.fact;
      return present([
        ...when.map((condition) => ruleFormula(entity, condition, conditionAfter('when'))),
        ...require.map((condition) => ruleFormula(entity, condition, conditionAfter('require'))),
        message && ruleFormula(entity, message, { type: TEXT, subject: 'The message' }),
      ]);
    }
    default:
      return [];
  }
}

function present(formulas: (Formula | undefined)[]): Formula[] {
  return formulas.filter((formula) => formula !== undefined);
}

function itemFormulas(item: Item): Formula[] {
  const { title, attributes, members } = item.fact;
  const formulas: (Formula | undefined)[] = [];
  const addText = (text: TextExpression | undefined): void => {
    if (text && plainText(text) === undefined) formulas.push(textFormula(item, text));
  };
  const addStep = ({ text, steps }: Step): void => {
    addText(text);
    steps.forEach(addStep);
  };
  addText(title);
  for (const { name, value } of attributes ?? []) {
    const attribute = shapeOf(item).attributes.get(name.text);
    // Under a misspelt name, a text's mentions and values are still references.
    if (!attribute && value.form === 'text') addText(value);
    if (!attribute || attribute.targets || plainLiteral(attribute, value)) continue;
    if (attribute.type === ERROR && attribute.entity.file.builtIn) continue;
    if (attribute.type.form !== 'text' || plainText(value) === undefined)
      formulas.push(attributeFormula(item, attribute, value));
  }
  for (const member of members ?? []) {
    if (member.form === 'constraint') formulas.push(constraintFormula(item, member.condition));
    if (member.form === 'steps') member.steps.forEach(addStep);
    if (member.form === 'result') addText(member.note);
    if (member.form !== 'modes') continue;
    for (const transition of member.transitions)
      formulas.push(guardFormula(item, transition), timeoutFormula(item, transition));
  }
  if (members)
    for (const { measurements } of recordedIn(item)) for (const { formula } of measurements) formulas.push(formula);
  return formulas.length > 0 ? present(formulas) : [];
}
