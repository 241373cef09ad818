import { isLiteral, type Piece, piecesOf } from '@weft-lang/exchange/internal/editing';
import {
  type AttributeValue,
  bodyOf,
  type Expression,
  type Item,
  type Link,
  magnitudeOf,
  type MemberFact,
  type Project,
  type Span,
  type TextExpression,
  type Type,
} from '@weft-lang/model';
import { elementOf } from './columns.js';
import type { TableCell, TableRow } from './protocol.js';

const FORMULA = 'A formula gives this value.';

export function cellsOf(project: Project, item: Item): TableRow['cells'] {
  const { fact, file } = item;
  const cells: TableRow['cells'] = { kind: { text: fact.kind.text } };
  if (item.name) cells.id = { text: item.name };
  if (fact.title) cells.title = textCell(project, item, fact.title);
  const verdict = project.verdict(item);
  if (verdict) cells.verdict = { text: verdict, order: ['failed', 'open', 'passed'].indexOf(verdict) };
  if (cells.verdict && verdict === 'failed') {
    const { reasons } = project.assessment(item)!;
    cells.verdict.failure = reasons.map(({ brief, message }) => brief ?? message).join('. ');
  }

  const links = project.linksFrom(item);
  const targets = (type: string): TableCell => linkCell(links.filter((link) => link.type === type));
  for (const { type } of fact.links ?? []) cells[`link:${type}`] = targets(type);
  for (const set of project.attributes(item)) {
    const isLink = set.written && set.attribute.targets;
    cells[`attribute:${set.name}`] = isLink ? targets(set.name) : attributeCell(project, item, set);
  }
  // `none`, an unknown attribute and a link that names nothing are in the text all the same.
  for (const { name, value } of fact.attributes ?? []) {
    const key = `attribute:${name.text}`;
    const isUnread = cells[key]?.values?.length === 0 && value.form !== 'list';
    if (!cells[key] || isUnread) cells[key] = { text: file.excerpt(value) };
  }
  if (fact.presence)
    cells['member:when'] = { text: fact.presence.map(({ condition }) => file.excerpt(condition)).join('\n') };
  for (const member of bodyOf(item.fact)) {
    if (member.form === 'item') continue;
    const key = columnOfMember(member);
    const line = outdented(file.text.slice(member.start, member.end).replace(/^(require|steps:)\s*/, ''));
    cells[key] = { text: cells[key] ? `${cells[key].text}\n${line}` : line };
  }
  return cells;
}

export function columnOfMember({ form }: MemberFact): string {
  return `member:${form === 'constraint' || form === 'steps' ? form : 'other'}`;
}

/** A target as it is written. */
export function spellingOf(link: Link): string {
  return link.source.file.text.slice(link.start, link.end);
}

/** The `when` of a link, as it is written. */
export function conditionOf({ source, start }: Link): string | undefined {
  const statement = source.form === 'item' ? source.fact.links?.findLast((one) => one.start < start) : undefined;
  const presence = statement?.presence?.at(-1);
  return presence && start < presence.start ? source.file.excerpt(presence) : undefined;
}

/** A target as its cell shows it. */
export function shownTarget(link: Link): string {
  const name = link.external ? spellingOf(link) : spellingOf(link).replaceAll('`', '');
  return [name, conditionOf(link)].filter(Boolean).join(' ');
}

function linkCell(links: Link[]): TableCell {
  return { text: links.map(shownTarget).join(', '), values: [...new Set(links.map(spellingOf))] };
}

function textCell(project: Project, item: Item, written: TextExpression): TableCell {
  if (written.parts.every((part) => typeof part === 'string')) return { text: written.parts.join('') };
  const pieces = piecesOf(project, item, written);
  let text = '';
  const marks = pieces.flatMap((piece): [number, number][] => {
    text += piece.text;
    return piece.source === undefined ? [] : [[text.length - piece.text.length, text.length]];
  });
  return { text, source: pieces.map(editableOf).join(''), marks };
}

/** A text field knows only one kind of line end. */
export function editableOf({ source, text }: Piece): string {
  return source?.replace(/\r\n?/g, '\n') ?? text;
}

function attributeCell(project: Project, item: Item, set: AttributeValue): TableCell {
  const { name, attribute, value, text } = set;
  const written = item.fact.attributes?.find((one) => one.name.text === name)?.value;
  if (written?.form === 'text' && attribute.type.form === 'text') return textCell(project, item, written);
  const shown = attribute.type.form === 'text' ? (project.text(item, name) ?? text) : text;
  const order =
    typeof value !== 'object'
      ? undefined
      : value?.form === 'literal'
        ? value.literal.parent!.children.indexOf(value.literal)
        : value?.form === 'number'
          ? magnitudeOf(value, 'coherent').float
          : undefined;
  if (!written) return { text: shown, source: '', order, isDefault: true };
  // A formula without a value may be no more than a misspelt word, which the table must be able to mend.
  const isMisspelt = value === undefined && isWords(written, attribute.type);
  if (!isLiteral(written, attribute.type) && !isMisspelt) return { text: shown, order, locked: FORMULA };
  return { ...literalCell(item, written, attribute.type), order };
}

function isWords(written: Expression, type: Type): boolean {
  const elements = written.form === 'list' ? written.elements : [written];
  return elementOf(type).form === 'enum' && elements.every((one) => one.form === 'name' || isLiteral(one, type));
}

/** As it is written, since a figure that is rounded for show must not come back in place of the exact one. */
function literalCell({ file }: Item, written: Expression, type: Type): TableCell {
  const sourceOf = ({ start, end }: Span): string => file.text.slice(start, end);
  const wordsOf = (one: Expression): string =>
    one.form === 'text'
      ? one.parts.join('')
      : one.form === 'name'
        ? one.text
        : one.form === 'member'
          ? one.name.text
          : sourceOf(one);
  const values = (written.form === 'list' && type.form === 'list' ? written.elements : [written]).map(wordsOf);
  const { form } = elementOf(type);
  if (form === 'enum' || type.form === 'boolean') return { text: values.join(', '), values };
  if (form !== 'text') return { text: values.join(', ') };
  const isLineEach = values.every((value) => value !== '' && !/[\r\n]/.test(value));
  return {
    text: values.join('\n'),
    locked: isLineEach ? undefined : 'The entries of this list are not one line each.',
  };
}

function outdented(source: string): string {
  const [first, ...rest] = source.split(/\r?\n/);
  const indents = rest.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const least = indents.reduce((a, b) => Math.min(a, b), Infinity);
  return [first, ...rest.map((line) => line.slice(least))].join('\n');
}
