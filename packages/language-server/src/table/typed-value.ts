import { isLiteral, literalCalled, readWhole } from '@weft-lang/exchange/internal/editing';
import type { Project, Type } from '@weft-lang/model';
import { writeName, writeText } from '@weft-lang/services';
import { elementOf } from './columns.js';

/**
 * What a person gave for an attribute that is neither a text nor a link, as a literal. What is none is written as
 * text, so nothing is lost and the check says what is wrong with it. Nothing, if they gave nothing.
 */
export function typedValue(project: Project, type: Type, value: string | string[]): string | undefined {
  const element = elementOf(type);
  const entries = Array.isArray(value) ? value : entriesIn(type, value);
  const literals = entries.filter((entry) => entry.trim() !== '').map((entry) => literalOf(project, element, entry));
  if (literals.length === 0) return undefined;
  return type.form === 'list' || literals.length > 1 ? `[${literals.join(', ')}]` : literals[0];
}

function entriesIn(type: Type, text: string): string[] {
  if (type.form !== 'list') return [text];
  const { element } = type;
  if (element.form === 'text') return text.split('\n');
  if (element.form === 'enum') return literalCalled(element, text.trim()) ? [text] : text.split(/[,;\n]/);
  // "1,5" is one figure in many countries.
  const source = /\d,\d/.test(text) ? '' : `[${text}]`;
  const list = readWhole(source);
  const isList = list?.form === 'list' && !/\/[/*]/.test(text.replace(/"(\\.|[^"\\])*"/g, ''));
  return isList ? list.elements.map(({ start, end }) => source.slice(start, end)) : [text];
}

function literalOf(project: Project, type: Type, typed: string): string {
  if (type.form === 'text') return writeText(typed);
  const text = typed.trim();
  if (type.form === 'enum') {
    const name = literalCalled(type, text);
    // As a name, a misspelt value gets a suggestion. It must not come to stand for a constant.
    const isFree = (): boolean =>
      readWhole(text)?.form === 'name' &&
      !project.files.some(({ entities }) => entities.some((one) => one.name === text));
    return name !== undefined ? writeName(name) : writeName(text) === text && isFree() ? text : writeText(text);
  }
  const source = type.form === 'boolean' ? text.toLowerCase() : text;
  const expression = readWhole(source);
  const isFigure = expression && expression.form !== 'text' && isLiteral(expression) && !/[\n\r]|\/[/*]/.test(source);
  return isFigure ? source : writeText(text);
}
