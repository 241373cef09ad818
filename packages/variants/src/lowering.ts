import { compact, type Lowering, type LoweringVisitor } from '@weft-lang/common';
import type { Declaration, Name, ValueFact } from '@weft-lang/model';
import type { ChoiceFact } from './choices.js';
import { type Constraint, isOptionDeclaration, type OptionDeclaration, type VariantsAstType } from './generated/ast.js';

/** Nested options are named as if they stood outside, so they come out as one flat list. */
function lowerOption(node: OptionDeclaration, lower: Lowering, parent?: Name): Declaration[] {
  const name = lower.valueName(node);
  const nested = node.nested.flatMap((inner): Declaration[] => {
    if (isOptionDeclaration(inner)) return lowerOption(inner, lower, name);
    const condition = lower.expression((inner as Constraint).condition, inner);
    return [{ form: 'constraint', ...lower.span(inner), condition }];
  });
  return name ? [optionFact(node, lower, name, parent), ...nested] : nested;
}

function optionFact(node: OptionDeclaration, lower: Lowering, name: Name, parent: Name | undefined): ValueFact {
  const [type, title] = [lower.optionalType(node.type), lower.text(node.title)];
  const nowhere = { start: name.end, end: name.end };
  const value = lower.optionalExpression(node.value) ?? { form: 'missing', ...nowhere };
  const option = { ...(title && { title }), ...(parent && { parent }) };
  return compact({ form: 'constant', ...lower.span(node), name, type, value, option });
}

export const lowering: LoweringVisitor<VariantsAstType> = {
  OptionDeclaration: (node, lower) => lowerOption(node, lower),

  Choice(node, lower): ChoiceFact | undefined {
    const option = lower.path(node.option);
    return (
      option && { form: 'variants.choice', ...lower.span(node), option, value: lower.expression(node.value, node) }
    );
  },
};
