import { areTimesSigns } from '@weft-lang/model/prose';
import { imageType } from '../files/paths.js';
import { type Content, type Element, escapeText, isBlank, isElement, textIn, writeAttributes } from '../files/xml.js';
import { escapeInline } from '../markdown/plain.js';
import { isBlock } from './conform.js';
import { toPlainText } from './plain-text.js';
import { styled, telling } from './styles.js';
import { EMPTY } from './vocabulary.js';

/** Gives the address by which the Markdown reaches a file or link of the delivery. */
export type Locate = (reference: string, type?: string) => string;

const MARKS = new Map(Object.entries({ b: '**', strong: '**', i: '*', em: '*', s: '~~' }));

/** The content of a paragraph. A line end in the result stands for `<br/>`. */
export function inline(contents: Content[], locate: Locate): string {
  const merged = mergeRuns(contents);
  const written: string[] = [];
  let before = ' ';
  merged.forEach((content, index) => {
    const next = merged[index + 1] ?? ' ';
    const after = !isElement(next) ? next[0] : next.name === 'br' ? ' ' : 'x';
    const text = isElement(content) ? inlineElement(content, locate, before, after) : escapeMarkdown(content);
    // `!` before a link would make it an image.
    if (before === '!' && text.startsWith('[')) written.push(`${written.pop()!.slice(0, -1)}\\!`);
    if (text !== '') written.push(text);
    before = text.at(-1) ?? before;
  });
  return written.join('');
}

/** Word processors cut one bold phrase into many, with spans that only name a font. */
function mergeRuns(contents: Content[]): Content[] {
  const merged: Content[] = [];
  for (const content of contents.flatMap(styled)) {
    const last = merged.at(-1);
    if (!isElement(content)) {
      if (typeof last === 'string') merged[merged.length - 1] = last + content;
      else if (content !== '') merged.push(content);
    } else if (typeof last === 'object' && last.name === content.name && MARKS.has(last.name)) {
      for (const child of content.children) last.children.push(child);
    } else merged.push({ ...content, children: [...content.children] });
  }
  return merged;
}

function inlineElement(node: Element, locate: Locate, before: string, after: string): string {
  const { name, attributes, children } = node;
  if (name === 'br') return '\n';
  if (name === 'param') return '';
  if (name === 'object') return embedded(node, locate);
  if (/^(p|div)$/.test(name)) return `\n${inline(children, locate)}\n`;
  if (isBlock(node)) return html(node, locate).replaceAll('\n', ' ');
  if (/^(code|tt)$/.test(name) && !children.some(isElement) && !children.every(isBlank) && before !== '`') {
    const code = textIn(node).replace(/\s+/g, ' ');
    const [ticks, pad] = [backticksAround(code, 1), /^`|`$/.test(code) ? ' ' : ''];
    return ticks + pad + code + pad + ticks;
  }
  const inner = inline(name === 'a' ? children.map(unlinked) : children, locate);
  const core = inner.trim();
  const [lead, trail] = [inner.slice(0, inner.indexOf(core)), inner.slice(inner.indexOf(core) + core.length)];
  const text = core.replaceAll('\n', '<br>');
  if (name === 'a') {
    const { href } = attributes;
    return href ? `${lead}[${label(text || escapeMarkdown(href))}](${destination(locate(href))})${trail}` : inner;
  }
  if (core === '') return inner;
  const mark = MARKS.get(name);
  // Markdown reads a mark between a letter and punctuation as text.
  const fits = (edge: string, outside: string): boolean =>
    !/[*~\\]/.test(outside) && (/[\p{L}\p{N}]/u.test(edge) || (/[\s\p{P}]/u.test(outside) && !/[*~]/.test(edge)));
  const [left, right] = [lead ? ' ' : before, trail ? ' ' : after];
  if (mark && fits(text[0], left) && fits(text[text.length - 1], right) && !areTimesSigns(mark, left, text, right)) {
    return lead + mark + text + mark + trail;
  }
  const tag = name === 'font' ? 'span' : name;
  return `${lead}<${tag}${writeAttributes(telling(node))}>${text}</${tag}>${trail}`;
}

/** An image, or a link to a file around the picture that stands in for it. */
function embedded(node: Element, locate: Locate): string {
  const { data, type, name } = node.attributes;
  const fallback = (): string =>
    inline(data ? node.children.map(unlinked) : node.children, locate)
      .replace(/\s+/g, ' ')
      .trim();
  if (!data) return fallback();
  const target = destination(locate(data, type));
  if (isImage(node)) return `![${label(escapeMarkdown(toPlainText(node) || (name ?? '')))}](${target})`;
  return `[${label(fallback() || escapeMarkdown(name ?? data))}](${target})`;
}

/** Markdown has no link within a link. */
function unlinked(content: Content): Content {
  if (!isElement(content)) return content;
  const isLink = content.name === 'a' || (content.name === 'object' && !isImage(content));
  return { ...content, name: isLink ? 'span' : content.name, children: content.children.map(unlinked) };
}

function isImage({ attributes: { data = '', type = '' } }: Element): boolean {
  return type.startsWith('image/') || imageType(data) !== undefined;
}

/** A bracket would end the text of a link, unless it belongs to code or an image in it. */
function label(text: string): string {
  return text.replace(/\\.|(`+).*?(?<!`)\1(?!`)|!\[(?:\\.|[^[\]\\])*\]\([^()]*\)|[[\]]/g, (found) =>
    found.length > 1 ? found : `\\${found}`,
  );
}

function destination(address: string): string {
  return address
    .replace(/[\s<>\\"]/g, encodeURI)
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
}

function escapeMarkdown(text: string): string {
  return escapeInline(text.replace(/[ \t\r\n\u2028\u2029]+/g, ' '));
}

export function backticksAround(code: string, least: number): string {
  let length = least;
  for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

/** A blank line would end a block of HTML in Markdown, so there is none. */
export function html(content: Content, locate: Locate, verbatim = false): string {
  if (!isElement(content))
    return escapeText(verbatim ? content : content.replace(/\s+/g, ' ')).replaceAll('\n', '&#10;');
  const { attributes, children } = content;
  if (content.name === 'param') return '';
  if (content.name === 'object' && isImage(content)) {
    return `<img${writeAttributes({ src: locate(attributes.data ?? '', attributes.type), alt: toPlainText(content) })}>`;
  }
  const reference = attributes.href ?? attributes.data;
  const name = reference ? 'a' : content.name === 'font' ? 'span' : content.name;
  const open = `<${name}${writeAttributes({ href: reference && locate(reference), ...telling(content) })}>`;
  if (EMPTY.has(name)) return open;
  const parts = children.flatMap(styled).map((child) => html(child, locate, verbatim || name === 'pre'));
  if (!/^(table|tbody|thead|tfoot|dl)$/.test(name)) return `${open}${parts.join('')}</${name}>`;
  return `${open}\n${parts
    .filter((part) => part.trim() !== '')
    .join('\n')
    .replace(/^/gm, '  ')}\n</${name}>`;
}
