import type { Expression, Type } from '@weft-lang/model';
import { readExpression } from '@weft-lang/services';

/** In many countries, this point parts the thousands. */
export const GROUPED = /(?<![\d.])[1-9]\d{0,2}\.\d{3}(?![\d.]|e[+-]?\d)/i;

/** The expression that a text is, from its first character to its last. */
export function readWhole(source: string): Expression | undefined {
  const { expression, problems } = readExpression(source);
  return problems.length === 0 && expression.start === 0 && expression.end === source.length ? expression : undefined;
}

/** Whether a value stands there itself, and is not worked out from others. */
export function isLiteral(expression: Expression, type?: Type): boolean {
  const inner = type?.form === 'list' ? type.element : type;
  switch (expression.form) {
    case 'name':
    case 'member': {
      const name = expression.form === 'name' ? expression.text : expression.name.text;
      return inner?.form === 'enum' && inner.entity.children.some((literal) => literal.name === name);
    }
    case 'unary':
      return expression.operator === '-' && expression.operand.form === 'number';
    case 'call':
      return expression.operator !== undefined && expression.arguments.every((end) => isLiteral(end));
    case 'list':
      return expression.elements.every((element) => isLiteral(element, inner));
    case 'record':
      return expression.fields.every(({ value }) => isLiteral(value));
    case 'text':
      return expression.parts.every((part) => typeof part === 'string');
    default:
      return ['number', 'boolean', 'date', 'none'].includes(expression.form);
  }
}

/** The literal that a person means, who may have typed it in another case. */
export function literalCalled({ entity }: Type & { form: 'enum' }, text: string): string | undefined {
  const names = entity.children.map((literal) => literal.name);
  const alike = names.filter((name) => name.toLowerCase() === text.toLowerCase());
  return names.includes(text) ? text : alike.length === 1 ? alike[0] : undefined;
}
