import { type Content, type Element, isElement } from '../files/xml.js';
import { isBlock } from '../xhtml/conform.js';
import { inLine } from '../xhtml/scripts.js';

/** reStructuredText cannot strike words out, and they must not pass for valid ones. */
export function struckOut(text: string): string {
  return text.replace(/\S(.*\S)?/s, (words) => `[struck out: ${words}]`);
}

export function isStruck({ name }: Element): boolean {
  return name === 's' || name === 'del';
}

/** Markup does not nest in reStructuredText. Within a link or code, characters say what is raised, lowered or struck. */
export function unmarked(content: Content): string {
  if (!isElement(content)) return content;
  const { name, children } = content;
  const text = children.map(unmarked).join('');
  if (name === 'sup' || name === 'sub') return inLine(name, text);
  if (isStruck(content)) return struckOut(text);
  return name === 'br' || (isBlock(content) && name !== 'pre') ? `${text}\n` : text;
}
