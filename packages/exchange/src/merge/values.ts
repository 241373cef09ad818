import { type Expression, formatType, type Project, type Type } from '@weft-lang/model';
import { readExpression, writeName, writeText } from '@weft-lang/services';
import { isCalendarDay } from '../delivery/value.js';
import { some } from '../wording.js';
import type { Edit } from './edits.js';
import { Misfit } from './misfit.js';

/** In many countries, this point parts the thousands. */
const GROUPED = /(?<![\d.])[1-9]\d{0,2}\.\d{3}(?![\d.]|e[+-]?\d)/i;

/** The partner's value as Weft writes one of this type. It is never more than a literal, whatever they typed. */
export function writtenValue(project: Project, type: Type, { theirs, ours }: Edit): string {
  const form = type.form === 'list' ? type.element.form : type.form;
  const [figure] = GROUPED.exec(theirs.text) ?? [];
  // A partner who edits such a figure goes on in its notation.
  if (figure && !theirs.isNumber && form !== 'text' && form !== 'enum' && !GROUPED.test(ours.text))
    throw new Misfit(`has ${figure}, which may mean ${Number(figure)} or ${figure.replace('.', '')}`);
  if (type.form !== 'list')
    return literalOf(project, type, theirs.spellings?.find((text) => isExact(type, text)) ?? theirs.text);
  const { element } = type;
  if (element.form !== 'enum' && element.form !== 'text')
    return literalOf(project, type, `[${theirs.text.replaceAll('\n', ', ')}]`);
  const isLabel = element.form === 'enum' && literalCalled(element, theirs.text) !== undefined;
  // An export parts texts by line ends if one of them has a comma.
  const separator = element.form === 'enum' ? /[,;\n]/ : (theirs.text + ours.text).includes('\n') ? '\n' : ',';
  const elements = theirs.elements ?? (isLabel ? [theirs.text] : theirs.text.split(separator));
  const literals = elements.flatMap((each) => (each.trim() ? literalOf(project, element, each.trim()) : []));
  return `[${literals.join(', ')}]`;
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

/** A cell may show 1,234.57 and hold 1234.567. */
function isExact({ form }: Type, stored: string): boolean {
  return form !== 'text' && form !== 'enum' && /^-?\d+(\.\d+)?$|^\d{4}-\d\d-\d\d$/.test(stored);
}

function literalOf(project: Project, type: Type, text: string): string {
  if (type.form === 'text') return writeText(text);
  if (type.form === 'enum') {
    const name = literalCalled(type, text);
    if (name !== undefined) return writeName(name);
    throw new Misfit(`is none of ${some(type.entity.children.map((literal) => literal.name))}`);
  }
  const source = type.form === 'boolean' ? text.toLowerCase() : text;
  const { expression, problems } = readExpression(source);
  const isWhole = problems.length === 0 && expression.start === 0 && expression.end === source.length;
  const answer = isWhole && isLiteral(expression) ? project.evaluate(source, expression) : undefined;
  const fits = answer?.value !== undefined && project.mismatch(answer.type, type) === undefined;
  if (fits && (type.form !== 'date' || isCalendarDay(text))) return source;
  throw new Misfit(`is not of the type ${formatType(type)}${type.form === 'date' ? ', such as 2026-11-03' : ''}`);
}

function literalCalled({ entity }: Type & { form: 'enum' }, text: string): string | undefined {
  const names = entity.children.map((literal) => literal.name);
  const alike = names.filter((name) => name.toLowerCase() === text.toLowerCase());
  return names.includes(text) ? text : alike.length === 1 ? alike[0] : undefined;
}
