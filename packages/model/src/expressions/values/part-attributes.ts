import { isPartBody, type Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { namedItem } from '../../meaning/declarations/inheritance.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import { check } from '../checker/check.js';
import { defaultFormulaFor } from '../checker/defaults.js';
import { attributeFormula, type Formula, typeOfItem } from '../checker/formula.js';
import { subterms, type Term } from '../checker/term.js';
import { assignmentOf, plainLiteral, plainText } from './attribute-values.js';

/** The body of a part has the attributes of its type. These are the ones that must be computed anew with its own figures. */
export function attributeFormulasOfBody(item: Item): Formula[] {
  const type = isPartBody(item) ? namedItem(item) : item;
  if (type === item) return [];
  return formulasOverFigures(type).map((formula) => ({ ...formula, heir: item, self: typeOfItem(item) }));
}

/** The formula that gives an attribute of an item or of a part's body. A link and a plain literal have none. */
export function formulaOfAttribute(owner: Item, name: string): Formula | undefined {
  const item = namedItem(owner);
  const attribute = shapeOf(item).attributes.get(name);
  const written = attribute && assignmentOf(item, name)?.value;
  if (!attribute || attribute.targets || (written && plainLiteral(attribute, written))) return undefined;
  return (
    attributeFormulasOfBody(owner).find((one) => one.attribute === name) ??
    (written ? attributeFormula(item, attribute, written) : defaultFormulaFor(item, attribute.entity))
  );
}

const mayReadFigures = (term: Term): boolean =>
  term.op === 'member' || term.op === 'language call' || (term.op === 'read' && term.entity.form === 'property');

const formulasOverFigures = query(
  'values',
  (type: Item): Formula[] =>
    [...shapeOf(type).attributes.values()].flatMap((attribute) => {
      const written = assignmentOf(type, attribute.name)?.value;
      const isPlain = written && (plainText(written) !== undefined || plainLiteral(attribute, written));
      if (isPlain || attribute.targets || attribute.type.form === 'error') return [];
      const formula = written ? attributeFormula(type, attribute, written) : defaultFormulaFor(type, attribute.entity);
      return formula && (written ?? formula.heir) && subterms(check(formula)).some(mayReadFigures) ? formula : [];
    }),
  { onCycle: () => [] },
);
