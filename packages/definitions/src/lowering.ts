import { compact, type Lowering, type LoweringVisitor, lowerRecord, needsLowering } from '@weft-lang/common';
import type { Expression, Name } from '@weft-lang/model';
import type { DefinitionsAstType, EnumLiteral, RuleClause } from './generated/ast.js';

const lowerLiteral = (node: EnumLiteral, lower: Lowering): Name => lower.name(node)!;
const lowerClause = (node: RuleClause, lower: Lowering): Expression => lower.expression(node.value, node);

export const lowering: LoweringVisitor<DefinitionsAstType> = {
  ...needsLowering,
  EnumLiteral: lowerLiteral,
  RuleClause: lowerClause,
  TypeDeclaration: (node, lower) => lowerRecord('type', node, lower),

  UnitDeclaration(node, lower) {
    const name = lower.name(node);
    return name && { form: 'unit', ...lower.span(node), name, value: lower.expression(node.value, node) };
  },

  BaseUnitDeclaration(node, lower) {
    const name = lower.name(node);
    if (!name) return undefined;
    // Its size may be what could not be read.
    if (lower.isCut(node)) return { form: 'unit', ...lower.span(node), name, value: lower.missing(node) };
    const value: Expression = { form: 'number', digits: '1', start: name.end, end: name.end };
    return { form: 'unit', ...lower.span(node), name, base: true, value };
  },

  EnumDeclaration(node, lower) {
    const name = lower.name(node);
    const literals = node.literals.map((literal) => lowerLiteral(literal, lower));
    return (
      name && compact({ form: 'enum', ...lower.span(node), name, literals, broken: lower.isBroken(node) || undefined })
    );
  },

  ConstantDeclaration(node, lower) {
    const name = lower.valueName(node);
    const type = lower.optionalType(node.type);
    return (
      name && compact({ form: 'constant', ...lower.span(node), name, type, value: lower.expression(node.value, node) })
    );
  },

  FunctionDeclaration(node, lower) {
    const name = lower.valueName(node);
    if (!name) return undefined;
    for (const parameter of node.parameters) lower.valueName(parameter);
    return compact({
      form: 'function',
      ...lower.span(node),
      name,
      parameters: lower.fields(node.parameters),
      returns: lower.optionalType(node.returnType),
      body: lower.expression(node.body, node),
    });
  },

  AttributeDeclaration(node, lower) {
    const name = lower.name(node);
    if (!name) return undefined;
    return compact({
      form: 'attribute',
      ...lower.span(node),
      name,
      type: lower.type(node.type, node),
      on: lower.paths(node.kinds),
      reverse: lower.name(node, 'reverse'),
      default: lower.optionalExpression(node.defaultValue),
      // With its kinds unread, a required attribute would be missed on every item.
      required: node.required && !lower.isCut(node),
    });
  },

  KindDeclaration(node, lower) {
    const name = lower.name(node);
    if (!name) return undefined;
    const needs = node.needs.map((line) => needsLowering.Needs(line, lower));
    const hasBody = lower.file.text.slice(name.end, lower.span(node).end).includes('{');
    return compact({
      form: 'kind',
      ...lower.span(node),
      name,
      extends: lower.path(node.base),
      needs: needs.length > 0 ? needs : undefined,
      broken: (hasBody && lower.isBroken(node)) || undefined,
    });
  },

  RuleDeclaration(node, lower) {
    const name = lower.name(node);
    if (!name) return undefined;
    const clauses = (keyword: string): RuleClause[] => node.clauses.filter((clause) => clause.keyword === keyword);
    const [message, second] = clauses('message');
    if (second) lower.report({ code: 'syntax', ...lower.span(second), message: 'This rule already has a message' });
    const when = clauses('when').map((clause) => lowerClause(clause, lower));
    // A condition that could not be read must not make the rule apply to more items than was meant.
    if (lower.isBroken(node)) when.push(lower.missing(node));
    return compact({
      form: 'rule',
      ...lower.span(node),
      name,
      on: lower.paths(node.kinds),
      when,
      require: clauses('require').map((clause) => lowerClause(clause, lower)),
      message: lower.text(message?.value),
    });
  },
};
