import { type Content, type Element, element, isElement, textIn } from '../files/xml.js';
import { withShownNumbers } from './numbering.js';
import { scriptIn } from './raised-text.js';
import { drawnIn, UNKNOWN_SIGNS } from './symbol-font.js';
import { INLINE } from './vocabulary.js';

const HIDDEN = 'Text that the other tool hides is shown here';
const MOVED = 'Text that an offset moves up or down is shown as raised or lowered';
const OVERLINED = 'Overlined text has a line above each letter, which a search for the plain word may not find';
const CASED = 'Text that a style puts in capitals or small letters is shown as it was typed';
const OVERLINE = '\u0305';
const STRUCK = /text-decoration[^;]*line-through/i;

/**
 * Puts into the words of XHTML what its styles do to them, since Markdown has no styles: the signs of the Symbol font,
 * the numbers of lists, line ends that count, overlines, offsets, and a line through a whole cell or list. `remark` is told what cannot be put so.
 */
export function asShown(root: Element, remark?: (what: string) => void): Element {
  const visit = (content: Content, family: string | undefined, isStruck: boolean, isOverlined: boolean): Content => {
    if (!isElement(content)) {
      const { text: drawn, isSure } = drawnIn(family, content);
      const text = isOverlined ? drawn.replace(/[^\s\p{M}]\p{M}*/gu, `$&${OVERLINE}`) : drawn;
      if (text !== drawn) remark?.(OVERLINED);
      if (!isSure) remark?.(UNKNOWN_SIGNS);
      return isStruck && /\S/.test(text) ? element('s', {}, [text]) : text;
    }
    const { name, attributes, children } = content;
    const style = attributes.style ?? '';
    if (/display\s*:\s*none|visibility\s*:\s*hidden/i.test(style) && /\S/.test(textIn(content))) remark?.(HIDDEN);
    if (/text-transform\s*:\s*(upper|lower|capital)/i.test(style) && /\p{L}/u.test(textIn(content))) remark?.(CASED);
    const font =
      /font-family\s*:([^;]*)/i.exec(style)?.[1] ??
      /(?:^|[;\s])font\s*:[^;]*\d(?:pt|px|em|%)\S*\s+([^;]*)/i.exec(style)?.[1];
    // A span that is struck is marked as a whole, later.
    const strikes = STRUCK.test(style) && name !== 'span';
    const isInline = INLINE.has(name) && /\S/.test(textIn(content));
    const overlines = /text-decoration[^;]*overline/i.test(style) || (isInline && isTopBorder(style));
    const lines = /white-space\s*:\s*(pre|break-spaces)/i.test(style) ? withLineBreaks(content).children : children;
    const shown = lines.map((child) => visit(child, font ?? family, isStruck || strikes, isOverlined || overlines));
    const raised = isInline && style && !/^su[bp]$/.test(name) ? scriptIn(style) : undefined;
    if (raised?.isSure === false) remark?.(MOVED);
    // A span that says so in the usual way is marked later, too.
    const script = name === 'span' && /vertical-align\s*:\s*su/i.test(style) ? undefined : raised?.script;
    return {
      ...content,
      attributes: strikes ? { ...attributes, style: style.replace(STRUCK, '') } : attributes,
      children: script ? [element(script, {}, shown)] : shown,
    };
  };
  return withShownNumbers(visit(root, undefined, false, false) as Element);
}

/** For an element whose style keeps its line ends. Those between blocks part nothing more. */
function withLineBreaks(node: Element): Element {
  if (node.name === 'pre' || /white-space\s*:\s*(normal|nowrap)/i.test(node.attributes.style ?? '')) return node;
  const isBetweenBlocks = node.children.some((child) => isElement(child) && !INLINE.has(child.name));
  const children = node.children.flatMap((child): Content[] => {
    if (isElement(child)) return [withLineBreaks(child)];
    if (isBetweenBlocks && !/\S/.test(child)) return [child];
    return child.split(/\r?\n/).flatMap((line, at) => (at > 0 ? [element('br'), line] : [line]));
  });
  return { ...node, children };
}

/** Some editors draw an overline as a border, on that side alone. */
function isTopBorder(style: string): boolean {
  return (
    /border-top(-style)?\s*:[^;]*(solid|double)/i.test(style) &&
    !/border(-bottom)?(-style)?\s*:[^;]*(solid|double)/i.test(style)
  );
}
