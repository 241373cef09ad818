import { compact, type LoweringVisitor } from '@weft-lang/common';
import type { ResultFact } from '@weft-lang/model';
import type { VerificationAstType } from './generated/ast.js';

export const lowering: LoweringVisitor<VerificationAstType> = {
  Measure(node, lower) {
    const name = lower.valueName(node);
    return name && { form: 'measure', ...lower.span(node), name, type: lower.type(node.type, node) };
  },

  Steps: (node, lower) => ({ form: 'steps', ...lower.span(node), steps: lower.outline(node, 'outline') }),

  Result(node, lower) {
    const test = lower.path(node.test);
    if (!test || !node.outcome) return undefined;
    return compact({
      form: 'result',
      ...lower.span(node),
      test,
      outcome: node.outcome as ResultFact['outcome'],
      note: lower.text(node.note),
      measurements: node.measurements.map((measurement) => lower.assignment(measurement)),
    });
  },
};
