import { type Lowering, type LoweringVisitor, needsLowering } from '@weft-lang/common';
import type { CauseTree } from '@weft-lang/model';
import type { AllCauses, AnyCause, NegatedCause, Path, RisksAstType, Vote } from './generated/ast.js';

type CauseNode = AnyCause | AllCauses | NegatedCause | Vote | Path;

function lowerCause(node: CauseNode, lower: Lowering): CauseTree | undefined {
  if (node.$type === 'Path') {
    const failure = lower.path(node);
    return failure && { failure };
  }
  const inputs = node.inputs.flatMap((input) => lowerCause(input, lower) ?? []);
  if (inputs.length === 0) return undefined;
  if (node.$type === 'NegatedCause') return { gate: 'or', inputs, negated: true };
  if (node.$type === 'Vote') return { gate: 'or', inputs, atLeast: Number(node.least) };
  return inputs.length > 1 ? { gate: node.$type === 'AnyCause' ? 'or' : 'and', inputs } : inputs[0];
}

export const lowering: LoweringVisitor<RisksAstType> = {
  ...needsLowering,
  AnyCause: lowerCause,
  AllCauses: lowerCause,
  NegatedCause: lowerCause,
  Vote: lowerCause,

  CausedBy(node, lower) {
    const tree = node.tree && lowerCause(node.tree, lower);
    return tree && { form: 'cause', ...lower.span(node), tree };
  },

  Policy: (node, lower) => ({
    form: 'policy',
    ...lower.span(node),
    conditions: node.conditions.map((condition) => lower.expression(condition, node)),
  }),
};
