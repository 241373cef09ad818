import type { QualifiedName, TypeExpression } from '@weft-lang/model';
import type * as ast from '../generated/ast.js';
import { syntaxLimits } from '../limits.js';
import type { Lowering } from './lowering.js';

export function lowerType(node: ast.Type, lower: Lowering): TypeExpression {
  const span = lower.span(node);
  if (lower.isCut(node)) return { form: 'missing', ...span };
  if (node.suffixes.length > syntaxLimits.brackets) {
    lower.report({
      code: 'limit-exceeded',
      ...span,
      message: `This type nests more than ${syntaxLimits.brackets} deep`,
    });
    return { form: 'missing', ...span };
  }
  const factors: { name: QualifiedName; power: number }[] = [];
  for (const factor of node.factors) {
    const name = lower.path(factor.path);
    if (!name) return { form: 'missing', ...span };
    const power = Number(factor.power ?? 1);
    if (!Number.isInteger(power) || power > 999) {
      lower.report({
        code: 'syntax',
        ...lower.span(factor),
        message: 'The power of a type must be a whole number below 1000',
      });
      return { form: 'missing', ...span };
    }
    factors.push({ name, power: factor.negative === (factor.operator === '/') ? power : 0 - power });
  }
  const { start } = span;
  let { end } = lower.span(node.factors.at(-1)!);
  let type: TypeExpression =
    factors.length === 1 && factors[0].power === 1
      ? { form: 'named', start, end, name: factors[0].name }
      : { form: 'product', start, end, factors };
  for (const suffix of node.suffixes) {
    end = lower.file.text.indexOf(suffix === '?' ? '?' : ']', end) + 1 || span.end;
    type = { form: suffix === '?' ? 'optional' : 'list', start, end: Math.min(end, span.end), element: type };
  }
  return type;
}
