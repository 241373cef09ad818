import { type Content, type Element, element, isElement, select, textIn } from '../files/xml.js';

// A tool draws some things from attributes or from markup that ReqIF's XHTML does not admit. Words stand in for these.

/** The class of such words, by which the import finds the objects to name. */
export const STAND_IN = 'weft-stand-in';

/** Where Polarion keeps what it shows for a link, a cross reference, a field or the number of a figure. */
const LABELS = ['custom-label', 'item-id', 'item-name', 'label', 'field-name', 'sequence'];
const MEDIA = /^(svg|canvas|video|audio|iframe|embed|input)$/;

/** Nothing, for an element that speaks for itself. */
export function standInFor(node: Element): Element | undefined {
  const { attributes, children } = node;
  const name = node.name.toLowerCase();
  const standIn = (tag: string, words: string): Element => element(tag, { class: STAND_IN }, [words]);
  if (name === 'math') return standIn('code', attributes.alttext ?? formulaOf(node));
  const isEmpty = !children.some(isElement) && !/\S/.test(textIn(node));
  const isPolarion = /\bpolarion-rte-(link|formula|field|caption)(?![\w-])/.test(attributes.class ?? '');
  if (isPolarion && attributes['data-source'] && (isEmpty || name === 'object'))
    return standIn('code', attributes['data-source']);
  if (name === 'input' && /^(checkbox|radio)$/.test(attributes.type ?? ''))
    return standIn('span', 'checked' in attributes ? '☑' : '☐');
  if (MEDIA.test(name))
    return standIn('span', `[${[name, attributes.value, textIn(node).trim()].filter(Boolean).join(': ')}]`);
  if (!isEmpty) return undefined;
  if (name === 'img' || name === 'object')
    return attributes.src || attributes.data || attributes.alt ? undefined : standIn('span', '[picture]');
  if (!/^(span|a)$/.test(name) || !(isPolarion || attributes['data-item-id'])) return undefined;
  const label = LABELS.map((key) => attributes[`data-${key}`]).find(Boolean);
  const scope = attributes['data-scope'] && label === attributes['data-item-id'] ? `${attributes['data-scope']}/` : '';
  return standIn('span', label ? scope + label : '[link]');
}

/** MathML on one line. Its bare characters would make `x2` of a square and `12` of a half. */
function formulaOf(content: Content): string {
  if (!isElement(content)) return content.trim();
  if (content.name.startsWith('annotation')) return '';
  const parts = select(content, '*').map(formulaOf);
  const [a, b, c] = parts.map((part) => (/^([\d.]+|.)$/u.test(part) ? part : `(${part})`));
  const all = content.children.map(formulaOf).join('');
  const forms: Record<string, string | undefined> = {
    ...{ msup: `${a}^${b}`, msub: `${a}_${b}`, msubsup: `${a}_${b}^${c}`, mfrac: `(${a}/${b})`, msqrt: `√(${all})` },
    ...{ math: all, semantics: all, mrow: all, mstyle: all, mi: all, mn: all, mo: all, mtext: all, mspace: ' ' },
  };
  return Object.hasOwn(forms, content.name) ? forms[content.name]! : `${content.name.slice(1)}(${parts.join(', ')})`;
}
