import { type Content, type Element, element, isBlank, isElement, select } from '../files/xml.js';

// Markdown and ReqIF's XHTML number every list 1, 2, 3. A clause is cited by its number, so others are written out.

const STYLES = new Map(
  Object.entries({ a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman', 1: 'decimal' }),
);
const [LATIN, GREEK] = ['abcdefghijklmnopqrstuvwxyz', 'αβγδεζηθικλμνξοπρστυφχψω'];
const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

const NUMBERED =
  /list-style(?:-type)?\s*:[^;]*?((?:lower|upper)-(?:alpha|latin|roman|greek)|decimal(?:-leading-zero)?|none)/i;
/** In CSS, such an item neither shows a number nor counts. */
const UNCOUNTED = 'display:block';

/** What the attributes `type`, `start`, `reversed` and `value` of a list or its item say, as CSS. */
export function numberingStyle(node: Element): string[] {
  const { type = '', start, value, reversed } = node.attributes;
  const isList = node.name !== 'li';
  const isReversed = isList && reversed !== undefined;
  const number = Number(isList ? (start ?? (isReversed ? select(node, 'li').length : undefined)) : value);
  const reset = isReversed ? `reversed(list-item) ${number + 1}` : `list-item ${number - 1}`;
  const counter = isList ? `counter-reset:${reset}` : `counter-set:list-item ${number}`;
  return [
    ...(STYLES.has(type) ? [`list-style-type:${STYLES.get(type)}`] : []),
    ...(Number.isInteger(number) ? [counter] : []),
  ];
}

/** Editors put a sublist between the items of a list. It belongs to the item before it, and takes no number. */
export function withOnlyItems(list: Element): Element {
  const isItem = (content: Content): boolean => isElement(content) && content.name.toLowerCase() === 'li';
  const isSublist = (content: Content): boolean => isElement(content) && /^[ou]l$/i.test(content.name);
  const strays = (content: Content): boolean =>
    list.name === 'ol' ? !isItem(content) && !isBlank(content) : isSublist(content);
  if (list.name === 'li' || !list.children.some(strays)) return list;
  const children: Content[] = [];
  let item: Element | undefined;
  for (const child of list.children) {
    if (isElement(child) && isItem(child)) children.push((item = { ...child, children: [...child.children] }));
    else if (!strays(child)) children.push(child);
    else if (item) item.children.push(isElement(child) ? child : element('div', {}, [child]));
    else children.push((item = element('li', { style: UNCOUNTED }, [child])));
  }
  return { ...list, children };
}

/**
 * Replaces each list that is not numbered 1, 2, 3 by paragraphs that start with their numbers. `forMarkdown` does so
 * also with a list right after another, since Markdown would count on through both.
 */
export function withShownNumbers(root: Element, forMarkdown = true): Element {
  let followsList = false;
  const visit = (content: Content, isInParagraphs: boolean): Content => {
    if (!isElement(content)) {
      followsList &&= isBlank(content);
      return content;
    }
    const isNumbered = content.name === 'ol' || (content.name === 'ul' && (styleOf(content) ?? 'none') !== 'none');
    if (!isNumbered) {
      if (content.name === 'ul') followsList = false;
      const children = content.children.map((child) => visit(child, isInParagraphs && content.name !== 'ul'));
      if (content.name === 'ul') followsList = false;
      const kept = { ...content, children };
      return isInParagraphs && content.name === 'ul' ? element('blockquote', {}, [kept]) : kept;
    }
    const list = withOnlyItems({ ...content, name: 'ol' });
    const labels = labelsOf(list);
    const stays = !(forMarkdown && followsList) && labels.every((label, index) => label === `${index + 1}.`);
    const children = list.children.map((child) => {
      if (isElement(child)) followsList = false;
      return visit(child, !stays);
    });
    followsList ||= stays;
    const items = children.filter(isElement).map((item, index) => labelled(labels[index], item.children));
    const shown = stays ? { ...list, children } : element('div', {}, items);
    // Paragraphs have no other way to show that a clause is part of another.
    if (!isInParagraphs) return shown;
    followsList = false;
    return element('blockquote', {}, [shown]);
  };
  return visit(root, false) as Element;
}

/** Blocks with a label before their first words. */
export function labelled(label: Content, contents: Content[]): Element {
  const [first, ...rest] = contents.slice(
    Math.max(
      contents.findIndex((content) => !isBlank(content)),
      0,
    ),
  );
  const isParagraph = first !== undefined && isElement(first) && /^(p|div)$/.test(first.name);
  return element(
    'div',
    {},
    isParagraph
      ? [{ ...first, children: labelled(label, first.children).children }, ...rest]
      : [label, ' ', first ?? '', ...rest],
  );
}

function setting(node: Element, pattern: RegExp): string | undefined {
  return pattern.exec([node.attributes.style, ...numberingStyle(node)].join(';'))?.[1];
}

function styleOf(node: Element): string | undefined {
  return setting(node, NUMBERED)?.toLowerCase();
}

function labelsOf(list: Element): string[] {
  const step = setting(list, /counter-reset\s*:\s*(reversed)/) ? -1 : 1;
  let number = Number(setting(list, /counter-reset\s*:\s*(?:reversed\()?list-item\)? (-?\d+)/) ?? 0);
  return select(list, '*').map((item) => {
    if (item.attributes.style?.replaceAll(' ', '').includes(UNCOUNTED)) return '';
    number = Number(setting(item, /counter-set\s*:\s*list-item (-?\d+)/) ?? number + step);
    return labelIn(styleOf(item) ?? styleOf(list) ?? 'decimal', number);
  });
}

function labelIn(style: string, number: number): string {
  return style === 'none' ? '' : `${numberIn(style, number)}.`;
}

/** `style` is that of CSS, such as `lower-alpha`. */
export function numberIn(style: string, number: number): string {
  if (style === 'decimal-leading-zero') return String(number).padStart(2, '0');
  if (style === 'decimal' || number < 1 || number > 3999) return String(number);
  const label = style.endsWith('roman') ? roman(number) : letters(number, style.endsWith('greek') ? GREEK : LATIN);
  return style.startsWith('upper') ? label.toUpperCase() : label;
}

function letters(number: number, alphabet: string): string {
  return number < 1
    ? ''
    : letters(Math.floor((number - 1) / alphabet.length), alphabet) + alphabet[(number - 1) % alphabet.length];
}

function roman(number: number): string {
  const [sign, value] = ROMAN.find(([, each]) => each <= number) ?? [];
  return sign ? sign + roman(number - value!) : '';
}
