import { type Content, type Element, isElement, select, textIn } from '../files/xml.js';
import { isBlock } from './conform.js';
import { toPlainText } from './plain-text.js';

const MARKS = new Map(Object.entries({ b: '**', strong: '**', i: '*', em: '*' }));

export function indented(text: string, by = '   '): string {
  return text.replace(/^(?=.)/gm, by);
}

/** Text in which nothing is markup, wherever it stands. */
export function escapeRst(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*|]|_(?![\p{L}\p{N}])|(?<=:):(?= ?$)/gu, '\\$&');
}

/** A line that would start a list, a directive or a table is escaped. */
export function rstLine(text: string): string {
  return text.trim().replace(/^(?=[-+•>:=~^#"'/]|\.\.|\(?\w{1,4}[.)](\s|$))/, '\\ ');
}

export function toRst(root: Element): string {
  return blocks(root.children).join('\n\n');
}

function blocks(contents: Content[]): string[] {
  const written: string[][] = [];
  let run: Content[] = [];
  for (const content of [...contents, undefined]) {
    if (content !== undefined && !(isElement(content) && (isBlock(content) || isImage(content)))) run.push(content);
    else {
      const lines = inline(run).split('\n').map(rstLine).filter(Boolean);
      written.push(
        [lines.length > 1 ? lines.map((line) => `| ${line}`).join('\n') : (lines[0] ?? '')],
        content ? block(content) : [],
      );
      run = [];
    }
  }
  return written.flat().filter(Boolean);
}

function isImage({ name, attributes }: Element): boolean {
  return name === 'object' && attributes.type?.startsWith('image/');
}

function block(node: Element): string[] {
  const { name, children } = node;
  const entry = (marker: string, body: string): string =>
    (marker + indented(body, ' '.repeat(marker.length)).trimStart()).trimEnd();
  const body = (holder: Element): string => blocks(holder.children).join('\n\n');
  if (name === 'object') return [`.. image:: ${node.attributes.data.replace(/\s/g, '%20')}`];
  // A directive's content cannot have headings.
  if (/^h\d$/.test(name)) return [toPlainText(node) && `.. rubric:: ${escapeRst(toPlainText(node))}`];
  if (name === 'pre') return [textIn(node).trim() && `::\n\n${indented(textIn(node).trimEnd())}`];
  if (name === 'ul' || name === 'ol')
    return [
      select(node, 'li')
        .map((item) => entry(name === 'ul' ? '- ' : '#. ', body(item)))
        .join('\n\n'),
    ];
  if (name === 'dl') return select(node, '*').map(body);
  if (name !== 'table') return blocks(children);
  const rows = [...select(node, '*', 'tr'), ...select(node, 'tr')].map((row) => select(row, '*').map(body));
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const written = rows.map((row) =>
    entry('* ', Array.from({ length: width }, (_, index) => entry('- ', row[index] ?? '')).join('\n')),
  );
  const header = select(node, 'thead').length > 0 && rows.length > 1 ? '\n   :header-rows: 1' : '';
  return [...select(node, 'caption').map(body), `.. list-table::${header}\n\n${indented(written.join('\n'))}`];
}

/** An escaped space is nothing, and lets markup touch a word. */
function inline(contents: Content[]): string {
  const parts = contents.map((content) => {
    if (!isElement(content)) return escapeRst(content);
    const { name, attributes, children } = content;
    const words = toPlainText(content);
    const target = attributes.href ?? attributes.data;
    const around = (markup: string): string =>
      `${/^\s/.test(textIn(content)) ? ' ' : '\0'}${markup}${/\s$/.test(textIn(content)) ? ' ' : '\0'}`;
    if (name === 'br') return '\n';
    if (target?.startsWith('need:')) return around(`:need:\`${words}\``);
    if (target)
      return around(
        `\`${escapeRst(words || target).replaceAll('<', '\\<')} <${target.replace(/[\s`<>]/g, encodeURI)}>\`__`,
      );
    if (words && (name === 'code' || name === 'tt')) return around(`:literal:\`${escapeRst(words)}\``);
    if (words && (name === 'sub' || name === 'sup')) return around(`:${name}:\`${escapeRst(words)}\``);
    const mark = words && children.every((child) => !isElement(child)) && MARKS.get(name);
    return mark ? around(mark + escapeRst(words) + mark) : inline(children);
  });
  return parts
    .join('')
    .replace(/(?<=^|\s)\0+|\0+(?=$|\s|[.,;:!?](\s|$))/g, '')
    .replace(/\0+/g, '\\ ');
}
