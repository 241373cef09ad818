import { type Content, type Element, element, isElement, textIn } from '../files/xml.js';
import { withShownNumbers } from './numbering.js';
import { drawnIn, UNKNOWN_SIGNS } from './symbol-font.js';

const HIDDEN = 'Text that the other tool hides is shown here';
const STRUCK = /text-decoration[^;]*line-through/i;

/**
 * Puts into the words of XHTML what its styles do to them, since Markdown has no styles: the signs of the Symbol font,
 * the numbers of lists, and a line through a whole cell or list. `remark` is told what cannot be put so.
 */
export function asShown(root: Element, remark?: (what: string) => void): Element {
  const visit = (content: Content, family: string | undefined, isStruck: boolean): Content => {
    if (!isElement(content)) {
      const { text, isSure } = drawnIn(family, content);
      if (!isSure) remark?.(UNKNOWN_SIGNS);
      return isStruck && /\S/.test(text) ? element('s', {}, [text]) : text;
    }
    const { name, attributes, children } = content;
    const style = attributes.style ?? '';
    if (/display\s*:\s*none|visibility\s*:\s*hidden/i.test(style) && /\S/.test(textIn(content))) remark?.(HIDDEN);
    const font =
      /font-family\s*:([^;]*)/i.exec(style)?.[1] ??
      /(?:^|[;\s])font\s*:[^;]*\d(?:pt|px|em|%)\S*\s+([^;]*)/i.exec(style)?.[1];
    // A span that is struck is marked as a whole, later.
    const strikes = STRUCK.test(style) && name !== 'span';
    const shown = children.map((child) => visit(child, font ?? family, isStruck || strikes));
    const script = name === 'span' ? undefined : /vertical-align\s*:\s*(sub|sup)/i.exec(style)?.[1].toLowerCase();
    const isInline = /^(b|i|em|strong|a|small|big|code|tt)$/.test(name);
    return {
      ...content,
      attributes: strikes ? { ...attributes, style: style.replace(STRUCK, '') } : attributes,
      children: script && isInline ? [element(script, {}, shown)] : shown,
    };
  };
  return withShownNumbers(visit(root, undefined, false) as Element);
}
