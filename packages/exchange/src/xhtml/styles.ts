import { type Content, element, type Element, isElement } from '../files/xml.js';

const USUAL_COLOUR =
  /^color:(black|#0{3,6}|rgb\(0,0,0\)|windowtext)$|^back.*:(white|#f{3,6}|rgb\(255,255,255\))$|:(transparent|inherit|initial)$/;

/** Replaces a span by elements that say what its style means; `font` carries colours. Fonts and sizes mean nothing. */
export function styled(content: Content): Content[] {
  if (!isElement(content) || content.name !== 'span') return [content];
  const style = content.attributes.style ?? '';
  let children = content.children.flatMap(styled);
  const wrap = (name: string, attributes = {}): unknown => (children = [element(name, attributes, children)]);
  if (/font-weight\s*:\s*(bold|[6-9]00)/i.test(style)) wrap('b');
  if (/font-style\s*:\s*italic/i.test(style)) wrap('i');
  if (/text-decoration[^;]*underline/i.test(style)) wrap('u');
  if (/text-decoration[^;]*line-through/i.test(style)) wrap('s');
  if (/vertical-align\s*:\s*su(per|b)/i.test(style)) wrap(/:\s*sub/i.test(style) ? 'sub' : 'sup');
  if (colours(style)) wrap('font', { style: colours(style) });
  return children;
}

/** The attributes that change what an element tells its reader. */
export function telling({
  attributes: { colspan, rowspan, title, style },
}: Element): Record<string, string | undefined> {
  const spanning = (cells?: string): string | undefined => (Number(cells) > 1 ? cells : undefined);
  return { colspan: spanning(colspan), rowspan: spanning(rowspan), title, style: colours(style ?? '') || undefined };
}

function colours(style: string): string {
  const settings = style.toLowerCase().replace(/\s+/g, '').split(';');
  return settings.filter((setting) => /^(background-)?color:./.test(setting) && !USUAL_COLOUR.test(setting)).join(';');
}
