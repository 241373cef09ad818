import type { BinaryOperator, Expression } from '@weft-lang/model';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { syntaxLimits } from '../limits.js';
import type { LocatedNode } from '../parsed-file.js';
import type { ConcreteType } from '../visitor.js';
import type { Lowering } from './lowering.js';
import { nameOf } from './names.js';
import { plainText } from './text.js';
import { lowerUnit } from './units.js';

interface Descent {
  lower: Lowering;
  depth: number;
  tooDeep: boolean;
  hasGap: boolean;
}

type ExpressionVisitor = {
  [K in ConcreteType<ast.CommonAstType> & ast.Expression['$type']]: (
    node: ast.CommonAstType[K] & LocatedNode,
    start: number,
    end: number,
    descent: Descent,
  ) => Expression;
};

const CALLED_OPERATORS = new Map(Object.entries({ '±': '±', '+-': '±', '+/-': '±', '..': '..', as: 'as', at: 'at' }));

const visitor: ExpressionVisitor = {
  Text: (node, _start, _end, { lower }) => lower.text(node)!,
  NameUse: (node, start, end) => ({ form: 'name', start, end, text: nameOf(node['@target']!).text }),
  NumberLiteral: ({ digits, '@unit': unit }, start, end) =>
    unit ? { form: 'number', start, end, digits, unit: lowerUnit(unit) } : { form: 'number', start, end, digits },
  DateLiteral: ({ value }, start, end) => ({ form: 'date', start, end, value }),
  WordLiteral: ({ word }, start, end) =>
    word === 'none' ? { form: 'none', start, end } : { form: 'boolean', start, end, value: word === 'true' },
  External: ({ '@source': source }, start, end, descent) =>
    source ? { form: 'external', start, end, id: plainText(source) } : gap(start, end, descent),
  Parenthesized: (node, _start, _end, descent) => child(node.value, node, descent),
  Unary: (node, start, end, descent) => {
    const operand = child(node.operand, node, descent);
    if (node.operator !== '+') return { form: 'unary', start, end, operator: node.operator as '-' | 'not', operand };
    if (operand.form === 'number' || operand.form === 'missing') return operand;
    const message = 'A plus sign can stand only before a figure, as in `+60 degC`';
    descent.lower.report({ code: 'syntax', start, end: start + 1, message, hint: 'Remove it.' });
    return operand;
  },
  Binary: (node, start, end, descent) => {
    const left = child(node.left, node, descent);
    const operator = CALLED_OPERATORS.get(node.operator);
    const right = operator === 'as' ? unitAfterAs(node, descent) : child(node.right, node, descent);
    if ((node.operator === '-' || node.operator === '+') && startsWithPlus(node.right)) {
      const hint = 'Write `±` for a tolerance. Otherwise, remove the second sign.';
      descent.lower.report({
        code: 'syntax',
        start,
        end,
        message: `A plus sign cannot follow \`${node.operator}\``,
        hint,
      });
    }
    if (!operator) return { form: 'binary', start, end, operator: node.operator as BinaryOperator, left, right };
    return {
      form: 'call',
      start,
      end,
      operator,
      callee: { form: 'missing', start, end: start },
      arguments: [left, right],
    };
  },
  Conditional: (node, start, end, descent) => ({
    form: 'if',
    start,
    end,
    condition: child(node.condition, node, descent),
    whenTrue: child(node.whenTrue, node, descent),
    whenFalse: child(node.whenFalse, node, descent),
  }),
  Lambda: (node, start, end, descent) => ({
    form: 'lambda',
    start,
    end,
    parameter: descent.lower.valueName(node)!,
    body: child(node.body, node, descent),
  }),
  MemberAccess: (node, start, end, descent) => {
    const name = descent.lower.name(node, 'member');
    return name
      ? { form: 'member', start, end, target: child(node.receiver, node, descent), name }
      : gap(start, end, descent);
  },
  Call: (node, start, end, descent) =>
    descent.lower.isCut(node)
      ? gap(start, end, descent)
      : {
          form: 'call',
          start,
          end,
          callee: child(node.callee, node, descent),
          arguments: node.arguments.map((argument) => child(argument, node, descent)),
        },
  ListLiteral: (node, start, end, descent) => ({
    form: 'list',
    start,
    end,
    elements: node.elements.map((element) => child(element, node, descent)),
  }),
  RecordLiteral: (node, start, end, descent) =>
    descent.lower.isBroken(node)
      ? gap(start, end, descent)
      : {
          form: 'record',
          start,
          end,
          fields: node.fields.map((field) => ({
            name: descent.lower.name(field, 'key')!,
            value: child(field.value, field, descent),
          })),
        },
};

/** `12 V -+ 1 V` must not pass as a difference. */
function startsWithPlus(node: ast.Expression | undefined): boolean {
  if (node?.$type === 'Binary') return startsWithPlus((node as ast.Binary).left);
  return node?.$type === 'Unary' && (node as ast.Unary).operator === '+';
}

function unitAfterAs(node: ast.Binary & LocatedNode, descent: Descent): Expression {
  const right = node.right as LocatedNode | undefined;
  if (!right) return gap(node.$end, node.$end, descent);
  const { $start: start, $end: end } = right;
  const name = right.$type === 'NameUse' ? descent.lower.token(right, 'target') : undefined;
  const unit = name && lowerUnit(name);
  if (unit?.length) return { form: 'number', start, end, digits: '1', unit };
  descent.lower.report({
    code: 'syntax',
    start,
    end,
    message: 'Only a unit can follow `as`, such as `lb` or `km/h`',
    hint: 'To compute on with the result, put it in brackets: `(Mass as lb) * 2`.',
  });
  return gap(start, end, descent);
}

function gap(start: number, end: number, descent: Descent): Expression {
  descent.hasGap = true;
  return { form: 'missing', start, end };
}

function child(node: AstNode | undefined, owner: AstNode, descent: Descent): Expression {
  if (!node) return gap((owner as LocatedNode).$end, (owner as LocatedNode).$end, descent);
  const { $start, $end, $type } = node as LocatedNode;
  if (descent.depth >= syntaxLimits.expressionDepth) descent.tooDeep = true;
  if (descent.tooDeep) return gap($start, $end, descent);
  descent.depth++;
  const expression = visitor[$type as keyof ExpressionVisitor](node as never, $start, $end, descent);
  descent.depth--;
  return expression;
}

export function lowerExpression(node: LocatedNode, lower: Lowering): Expression {
  const descent = { lower, depth: 0, tooDeep: false, hasGap: false };
  const expression = child(node, node, descent);
  if (descent.tooDeep) {
    lower.report({
      code: 'limit-exceeded',
      ...lower.span(node),
      message: `This expression is more than ${syntaxLimits.expressionDepth} operations deep`,
      hint: 'Give its parts names of their own, or put the values in a list and use sum, all or any.',
    });
  }
  // The first half of an expression has a type of its own, which would be reported as wrong. A gap prevents that.
  const unusable = descent.tooDeep || (!descent.hasGap && lower.isCut(node));
  return unusable ? { form: 'missing', ...lower.span(node) } : expression;
}
