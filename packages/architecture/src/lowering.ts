import { compact, type Lowering, type LoweringVisitor, lowerRecord } from '@weft-lang/common';
import type { Declaration, ItemFact, Name, TransitionFact } from '@weft-lang/model';
import type { ExtensionFact } from './extension.js';
import {
  type ArchitectureAstType,
  isPresenceCondition,
  type Mode,
  type PartBody,
  type Transition,
} from './generated/ast.js';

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

const FEATURES = ['Property', 'OpenProperty', 'Override', 'Part', 'Port', 'Connection', 'Modes'] as const;

function lowerPartBody(node: PartBody, lower: Lowering): ItemFact {
  const span = lower.span(node);
  let isBroken = lower.isBroken(node);
  const members = node.members.flatMap((member) => {
    const type = FEATURES.find((feature) => feature === member.$type);
    if (type)
      return lower.withPresence(lowering[type](member as never, lower) as Declaration | undefined, member) ?? [];
    if (isPresenceCondition(member)) return [];
    const key = lower.name(member, 'key');
    isBroken ||= key !== undefined;
    lower.report({
      code: 'syntax',
      ...lower.span(member),
      message: 'A part cannot have attributes, links or constraints of its own',
      hint: key
        ? `To give a property a value, write \`${key.text} = ...\`. An attribute belongs in a component.`
        : 'Declare a component that extends its type, and write this there.',
    });
    return [];
  });
  const kind = { text: 'component', start: span.start, end: span.start };
  return compact({ form: 'item', ...span, kind, members, broken: isBroken || undefined });
}

export const lowering: LoweringVisitor<ArchitectureAstType> = {
  PartBody: lowerPartBody,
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

  OpenProperty(node, lower) {
    const name = lower.valueName(node);
    if (!name) return undefined;
    const [span, type] = [lower.span(node), lower.optionalType(node.type)];
    if (!type || lower.isCut(node))
      return compact({ form: 'property', ...span, name, type, value: lower.missing(node) });
    return { form: 'property', ...span, name, type, value: { ...lower.missing(node), form: 'none' }, open: true };
  },

  Override(node, lower) {
    const name = lower.valueName(node);
    const value = lower.expression(node.value, node);
    return name && { form: 'property', ...lower.span(node), name, value, overrides: true };
  },

  Extension(node, lower): ExtensionFact {
    const [span, isSingle] = [lower.span(node), node.bases.length === 1];
    if (!isSingle && !lower.isBroken(node)) {
      const hint = node.bases.length > 1 ? 'Make the others its parts.' : 'Write `component Sport extends Car`.';
      lower.report({ code: 'syntax', ...span, message: '`extends` takes the name of one component', hint });
    }
    return compact({ form: 'architecture.extends', ...span, base: isSingle ? lower.path(node.bases[0]) : undefined });
  },

  Part(node, lower) {
    const name = lower.name(node);
    const component = lower.path(node.component);
    const count =
      lower.optionalExpression(node.count) ?? (component && lower.isCut(node) ? lower.missing(node) : undefined);
    const body = node.body && lowerPartBody(node.body, lower);
    const inBody = node.body?.members.filter(isPresenceCondition).map((member) => lower.presence(member));
    const presence = inBody?.length ? inBody : undefined;
    return name && compact({ form: 'part', ...lower.span(node), name, component, count, body, presence });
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
