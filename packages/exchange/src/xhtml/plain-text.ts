import { type Content, type Element, isElement } from '../files/xml.js';
import { isBlock } from './conform.js';

/** The words alone, on one line, for a title or an ID. */
export function toPlainText(root: Element): string {
  const words = (content: Content): string => {
    if (!isElement(content)) return content;
    const inner = content.children.map(words).join('');
    return isBlock(content) || /^(br|li|td|th|dt|dd)$/.test(content.name) ? ` ${inner} ` : inner;
  };
  return words(root).replace(/\s+/g, ' ').trim();
}

/** Whether the words alone say all of it. */
export function isPlain({ name, children }: Element): boolean {
  return !/^(object|table|ul|ol|dl|a|pre)$/.test(name) && children.filter(isElement).every(isPlain);
}
