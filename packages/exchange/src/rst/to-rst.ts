import { unescapedPath } from '../files/paths.js';
import { type Content, type Element, isElement, select, textIn } from '../files/xml.js';
import { oneLine } from '../wording.js';
import { asShown } from '../xhtml/as-shown.js';
import { isBlock } from '../xhtml/conform.js';
import { styled } from '../xhtml/styles.js';
import { KEPT_RST } from './directives.js';
import { gridOf } from './grid.js';
import { JOINER, LINKING_ROLES } from './inline.js';
import { isStruck, struckOut, unmarked } from './unmarked.js';

const MARKS = new Map(Object.entries({ b: '**', strong: '**', i: '*', em: '*' }));

export function indented(text: string, by = '   '): string {
  return text.replace(/^(?=.)/gm, by);
}

/** Text in which nothing is markup, wherever it stands. */
export function escapeRst(text: string): string {
  return escapeMarks(text).replace(/\[(?=\[)/g, `[${JOINER}`);
}

function escapeMarks(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*|]|_(?![\p{L}\p{N}])|(?<=:):(?= ?$)/gu, '\\$&');
}

/** A line that would start a list, a directive or a table is escaped. */
export function rstLine(text: string): string {
  return text
    .trim()
    .replace(/^(?=[-+•‣⁃>=~^#"'/]|:(?![\w:-]+:`)|\.\.|\(?(\w{1,4}|\d+)[.)](\s|$)|[!-/:-@[\]-`{-~]{4,}$)/, '\\ ');
}

/** `hasKeptRst` says that the text came from reStructuredText, so that the directives and roles in its code are meant. */
export function toRst(root: Element, hasKeptRst = false): string {
  const shown = withoutSpans(asShown(root));
  return blocks((hasKeptRst ? (withKeptRst(shown) as Element) : shown).children).join('\n\n');
}

function withoutSpans(node: Element): Element {
  return {
    ...node,
    children: node.children.flatMap(styled).map((child) => (isElement(child) ? withoutSpans(child) : child)),
  };
}

function withKeptRst(content: Content): Content {
  if (!isElement(content)) return content;
  const isBlockKept = content.name === 'pre' && languageOf(content) === KEPT_RST;
  const isRole = content.name === 'code' && /^:[\w.:+-]+:`[^`]+`$/.test(textIn(content));
  if (isBlockKept || isRole) return { ...content, attributes: { verbatim: 'true' } };
  return { ...content, children: content.children.map(withKeptRst) };
}

function languageOf(pre: Element): string | undefined {
  return /^language-([\w+#-]+)$/.exec(select(pre, 'code')[0]?.attributes.class ?? '')?.[1];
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
  if (/^h\d$/.test(name)) return [oneLine(inline(children)).replace(/^(?=.)/, '.. rubric:: ')];
  if (name === 'pre') {
    const [code, language] = [unmarked(node).trimEnd(), languageOf(node)];
    const start = language && language !== KEPT_RST ? `.. code-block:: ${language}` : '::';
    return [node.attributes.verbatim ? code : code && `${start}\n\n${indented(code)}`];
  }
  // The empty comment keeps a quotation out of a list or a directive before it.
  if (name === 'blockquote') return [body(node) && `..\n\n${indented(body(node))}`];
  if (name === 'ul' || name === 'ol')
    return [
      select(node, 'li')
        .map((item) => entry(name === 'ul' ? '- ' : '#. ', body(item)))
        .join('\n\n'),
    ];
  if (name === 'dl') return select(node, '*').map(body);
  if (name !== 'table') return blocks(children);
  // A list table has no merged cells, so each row that one reaches repeats it.
  const rows = gridOf(node).map((row) =>
    Array.from(row, (place) => (!place || place.covered === 'beside' ? '' : body(place.cell))),
  );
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
    const words = oneLine(children.map(unmarked).join(''));
    const target = attributes.href ?? attributes.data;
    const around = (markup: string): string =>
      `${/^\s/.test(textIn(content)) ? ' ' : '\0'}${markup}${/\s$/.test(textIn(content)) ? ' ' : '\0'}`;
    if (name === 'br') return '\n';
    if (attributes.verbatim) return around(words);
    const [, role = '', label = ''] = /^(\w+):(.*)/.exec(unescapedPath(target ?? '')) ?? [];
    if (LINKING_ROLES.test(role) && !/[`<>\n]/.test(label))
      return around(
        `:${role}:\`${label && label !== words ? `${escapeRst(words).replaceAll('<', '\\<')} <${label}>` : words}\``,
      );
    if (isStruck(content)) return escapeRst(struckOut(children.map(unmarked).join('')));
    if (target)
      return around(
        `\`${escapeRst(words || target).replaceAll('<', '\\<')} <${target.replace(/[\s`<>]/g, encodeURI)}>\`__`,
      );
    if (words && (name === 'code' || name === 'tt')) return around(`:literal:\`${escapeMarks(words)}\``);
    if (words && (name === 'sub' || name === 'sup')) return around(`:${name}:\`${escapeRst(words)}\``);
    const mark = words && children.every((child) => !isElement(child)) && MARKS.get(name);
    return mark ? around(mark + escapeRst(words) + mark) : inline(children);
  });
  return parts
    .join('')
    .replace(/(?<=^|\s)\0+|\0+(?=$|\s|[.,;:!?](\s|$))/g, '')
    .replace(/\0+/g, '\\ ');
}
