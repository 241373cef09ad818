import { formatType, type Project, type Type } from '@weft-lang/model';
import { writeName, writeText } from '@weft-lang/services';
import { isCalendarDay } from '../delivery/value.js';
import { GROUPED, isLiteral, literalCalled, readWhole } from '../editing/literals.js';
import { some } from '../wording.js';
import type { Edit } from './edits.js';
import { Misfit } from './misfit.js';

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
  const expression = readWhole(source);
  const answer = expression && isLiteral(expression) ? project.evaluate(source, expression) : undefined;
  const fits = answer?.value !== undefined && project.mismatch(answer.type, type) === undefined;
  if (fits && (type.form !== 'date' || isCalendarDay(text))) return source;
  throw new Misfit(`is not of the type ${formatType(type)}${type.form === 'date' ? ', such as 2026-11-03' : ''}`);
}
