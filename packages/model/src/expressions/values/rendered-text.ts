import type { Item } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { TextExpression } from '../../data/facts/expressions.js';
import type { Span } from '../../data/facts/source.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import { check, checkDefinition } from '../checker/check.js';
import { defaultFormulaFor } from '../checker/defaults.js';
import { attributeFormula, type Formula, textFormula } from '../checker/formula.js';
import type { Term } from '../checker/term.js';
import { assignmentOf, plainText } from './attribute-values.js';
import { describeCases } from './case-text.js';
import { differsByCase, inEachCase } from './each-case.js';
import { evaluate } from './evaluate.js';
import { valueOrNothing } from './failure.js';
import { interpret, mentionText } from './interpreter.js';
import type { Value } from './value.js';

export type TextPart =
  | { form: 'literal'; text: string }
  /** `text` is `[[NAME]]`, and `name` is NAME. */
  | { form: 'mention'; text: string; name: string; item: Item | undefined }
  /**
   * `text` is the value as shown, or `{{ ... }}` as written if it has none. `span` is absent if a constant holds the text.
   * A figure that differs by case has the text that lists them as its `value`.
   */
  | { form: 'value'; text: string; value: Value | undefined; span: Span | undefined };

export function joinParts(parts: readonly TextPart[]): string {
  return parts.map(({ text }) => text).join('');
}

/** A title, a step or a note, with its values filled in. */
export function renderText(item: Item, text: TextExpression): TextPart[] {
  const plain = plainText(text);
  return plain === undefined ? renderFormula(textFormula(item, text))! : [{ form: 'literal', text: plain }];
}

/** An attribute's value as text; nothing if it is not set. */
export function renderAttribute(item: Item, name: string): TextPart[] | undefined {
  const attribute = shapeOf(item).attributes.get(name);
  if (!attribute || attribute.targets) return undefined;
  const written = assignmentOf(item, name)?.value;
  const plain = written && plainText(written);
  if (plain !== undefined) return [{ form: 'literal', text: plain }];
  const formula = written ? attributeFormula(item, attribute, written) : defaultFormulaFor(item, attribute.entity);
  return formula && renderFormula(formula);
}

function renderFormula(formula: Formula): TextPart[] | undefined {
  const root = check(formula);
  if (root.op === 'text') return renderTerm(root, formula.file, true);
  const held = root.op === 'read' ? checkDefinition(root.entity) : undefined;
  if (root.op === 'read' && held?.op === 'text') return renderTerm(held, root.entity.file, false);
  const values = inEachCase(formula.file.store, () => valueOrNothing(evaluate(formula)));
  if (values.cases.every(({ result }) => result === null)) return undefined;
  return [{ form: 'literal', text: describeCases(values) ?? formula.file.excerpt(formula.expression) }];
}

/** Part by part, so that one faulty value does not hide the rest of the text. */
function renderTerm(text: Term & { op: 'text' }, file: ProjectFile, inPlace: boolean): TextPart[] {
  let next = 0;
  return text.parts.map((part): TextPart => {
    if (typeof part === 'string') return { form: 'literal', text: part };
    if (part.form === 'mention')
      return { form: 'mention', text: mentionText(part), name: mentionText(part).slice(2, -2), item: part.item };
    const operand = text.operands[next++];
    const { store } = file;
    const values = inEachCase(store, () =>
      valueOrNothing(store.engine.isolated(() => interpret(operand, file)).result),
    );
    const shown = describeCases(values);
    const value = differsByCase(values) ? shown : values.cases[0].result;
    return { form: 'value', text: shown ?? file.excerpt(part), value, span: inPlace ? part : undefined };
  });
}
