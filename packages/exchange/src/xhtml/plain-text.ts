import { type Content, type Element, element, isElement, textIn } from '../files/xml.js';
import { isBlock } from './conform.js';
import { inLine } from './scripts.js';
import { styled } from './styles.js';

/** The words alone, on one line, for a title or an ID. */
export function toPlainText(root: Element): string {
  const words = (content: Content): string => {
    if (!isElement(content)) return content;
    const inner = content.children.map(words).join('');
    return isBlock(content) || /^(br|li|td|th|dt|dd)$/.test(content.name) ? ` ${inner} ` : inner;
  };
  return words(root).replace(/\s+/g, ' ').trim();
}

/** What XHTML says on one line without formatting: raised text is marked, and struck text is left out unless it is all. */
export function toLine(root: Element): string {
  const unformatted = (content: Content): Content[] =>
    styled(content).flatMap((each) => {
      if (!isElement(each)) return each;
      if (isStruck(each)) return /^\s|\s$/.test(textIn(each)) ? ' ' : [];
      const inner = { ...each, children: each.children.flatMap(unformatted) };
      return each.name === 'sup' || each.name === 'sub' ? inLine(each.name, textIn(inner)) : inner;
    });
  return toPlainText(element('div', {}, unformatted(root))) || toPlainText(root);
}

export function hasStruckText(content: Content): boolean {
  return styled(content).some((each) => isElement(each) && (isStruck(each) || each.children.some(hasStruckText)));
}

function isStruck({ name }: Element): boolean {
  return name === 's' || name === 'del';
}

/** Whether the words alone say all of it. */
export function isPlain({ name, children }: Element): boolean {
  return !/^(object|table|ul|ol|dl|a|pre)$/.test(name) && children.filter(isElement).every(isPlain);
}
