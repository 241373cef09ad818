import { compact, type Lowering, type LoweringVisitor, lowerRecord } from '@weft-lang/common';
import type { Name, TransitionFact } from '@weft-lang/model';
import type { ArchitectureAstType, Mode, Transition } from './generated/ast.js';

const lowerMode = (node: Mode | undefined, lower: Lowering): Name | undefined => lower.name(node);

function lowerTransition(node: Transition, lower: Lowering): TransitionFact | undefined {
  const [from, to] = [lowerMode(node.from, lower), lowerMode(node.to, lower)];
  if (!from || !to) return undefined;
  return compact({
    ...lower.span(node),
    from,
    to,
    on: lower.name(node, 'trigger'),
    when: lower.optionalExpression(node.guard),
    after: lower.optionalExpression(node.delay),
  });
}

export const lowering: LoweringVisitor<ArchitectureAstType> = {
  Mode: lowerMode,
  Transition: lowerTransition,
  Message: (node, lower) => lowerRecord('message', node, lower),

  Property(node, lower) {
    const name = lower.valueName(node);
    const type = lower.optionalType(node.type);
    return (
      name && compact({ form: 'property', ...lower.span(node), name, type, value: lower.expression(node.value, node) })
    );
  },

  Part(node, lower) {
    const name = lower.name(node);
    const component = lower.path(node.component);
    const count =
      lower.optionalExpression(node.count) ?? (component && lower.isCut(node) ? lower.missing(node) : undefined);
    return name && compact({ form: 'part', ...lower.span(node), name, component, count });
  },

  Port(node, lower) {
    const name = lower.name(node);
    const direction = node.direction as 'input' | 'output';
    return name && { form: 'port', ...lower.span(node), direction, name, type: lower.type(node.type, node) };
  },

  Connection(node, lower) {
    const [from, to] = [lower.path(node.from), lower.path(node.to)];
    return from && to && { form: 'connection', ...lower.span(node), from, to };
  },

  Modes: (node, lower) =>
    compact({
      form: 'modes',
      ...lower.span(node),
      initial: node.initial.flatMap((mode) => lowerMode(mode, lower) ?? []),
      transitions: node.transitions.flatMap((transition) => lowerTransition(transition, lower) ?? []),
      broken: lower.isBroken(node) || undefined,
    }),
};
