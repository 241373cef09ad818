import { declaresItself } from '../core/entities/declare.js';
import type { Entity, Item } from '../core/entities/entity.js';
import { query } from '../core/incremental/query.js';
import type { ProjectFile } from '../core/project-file.js';
import { bodyOf } from '../data/facts/body.js';
import type { MemberFact, Step } from '../data/facts/declarations.js';
import type { TextExpression } from '../data/facts/expressions.js';
import { check } from '../expressions/checker/check.js';
import { defaultFormulaFor, readsItsItem } from '../expressions/checker/defaults.js';
import {
  attributeFormula,
  conditionAfter,
  constraintFormula,
  defaultFormula,
  definitionFormula,
  type Formula,
  formulaOf,
  isDefined,
  ruleFormula,
  textFormula,
} from '../expressions/checker/formula.js';
import { variablesIn } from '../expressions/checker/variables.js';
import { assignmentOf, plainLiteral, plainText } from '../expressions/values/attribute-values.js';
import { attributeFormulasOfBody } from '../expressions/values/part-attributes.js';
import { shapeOf } from '../meaning/declarations/item-shape.js';
import { ERROR, TEXT } from '../meaning/types/type.js';
import { checkedForm } from './checked-form.js';

/** The formulas written in an entity itself, not in its children. Plain texts, plain literals and links are none. */
export function formulasIn(entity: Entity): Formula[] {
  if (isDefined(entity)) return [definitionFormula(entity)];
  switch (entity.form) {
    case 'item':
      return itemFormulas(entity);
    case 'attribute':
      return present([defaultFormula(entity)]);
    case 'rule': {
      const { when, require, message } = entity.fact;
      return present([
        ...when.map((condition) => ruleFormula(entity, condition, conditionAfter('when'))),
        ...require.map((condition) => ruleFormula(entity, condition, conditionAfter('require'))),
        message && ruleFormula(entity, message, { type: TEXT, subject: 'The message' }),
      ]);
    }
    default:
      return 'form' in entity.fact ? formulasOfFact(entity.fact as MemberFact, entity) : [];
  }
}

/** The attributes that are written in another place, and are computed for an item because they read it. */
export function attributesComputedFor(item: Item): Formula[] {
  if (!item.name) return attributeFormulasOfBody(item);
  return defaultsThatReadItems(item).flatMap((attribute) =>
    assignmentOf(item, attribute.name) ? [] : defaultFormulaFor(item, attribute)!,
  );
}

const defaultsThatReadItems = query(
  'diagnostics',
  (item: Item) =>
    [...shapeOf(item).attributes.values()].flatMap(({ entity }) =>
      entity.fact.default && readsItsItem(entity) ? entity : [],
    ),
  { key: ({ fact }) => fact.kind.text },
);

/** Those that the language which defines its form finds in a fact. */
export function formulasOfFact(fact: MemberFact, holder: Entity): Formula[] {
  return checkedForm(fact.form, holder.file)?.formulas?.(fact, holder).map(formulaOf) ?? [];
}

/** The prose in a fact of an item's body. */
export function textsOfFact(fact: MemberFact, file: ProjectFile): TextExpression[] {
  const inSteps = (steps: Step[]): TextExpression[] => steps.flatMap((step) => [step.text, ...inSteps(step.steps)]);
  return fact.form === 'steps' ? inSteps(fact.steps) : (checkedForm(fact.form, file)?.texts?.(fact) ?? []);
}

/** It needs an item, an argument or a variable before it has a value. */
export function waits(formula: Formula): boolean {
  if (formula.within?.form === 'attribute') return !formula.heir && readsItsItem(formula.within);
  if (formula.within?.form === 'function' || (formula.self && !formula.self.item)) return true;
  return formula.in !== undefined && variablesIn(check(formula)).length > 0;
}

function present(formulas: (Formula | undefined)[]): Formula[] {
  return formulas.filter((formula) => formula !== undefined);
}

function itemFormulas(item: Item): Formula[] {
  if (item.origin) return attributeFormulasOfBody(item);
  const { title, attributes } = item.fact;
  const formulas: Formula[] = [];
  const addText = (text: TextExpression | undefined): void => {
    if (text && plainText(text) === undefined) formulas.push(textFormula(item, text));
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
  for (const member of bodyOf(item.fact)) {
    if (member.form === 'constraint') formulas.push(constraintFormula(item, member.condition));
    else if (member.form !== 'item' && !declaresItself(member)) {
      textsOfFact(member, item.file).forEach(addText);
      for (const formula of formulasOfFact(member, item)) formulas.push(formula);
    }
  }
  return formulas;
}
