import { type Content, type Element, element, isBlank, isElement, select } from '../files/xml.js';

// Markdown and ReqIF's XHTML number every list 1, 2, 3. A clause is cited by its number, so others are written out.

const STYLES = new Map(
  Object.entries({ a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman', 1: 'decimal' }),
);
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

/** What the attributes `type`, `start` and `value` of a list or its item say, as CSS. */
export function numberingStyle({ name, attributes: { type = '', start, value } }: Element): string[] {
  const number = Number(name === 'ol' ? start : value);
  const counter = name === 'ol' ? `counter-reset:list-item ${number - 1}` : `counter-set:list-item ${number}`;
  return [
    ...(STYLES.has(type) ? [`list-style-type:${STYLES.get(type)}`] : []),
    ...(Number.isInteger(number) ? [counter] : []),
  ];
}

/**
 * Replaces each list that is not numbered 1, 2, 3 by paragraphs that start with their numbers. `forMarkdown` does so
 * also with a list right after another, since Markdown would count on through both.
 */
export function withShownNumbers(root: Element, forMarkdown = true): Element {
  let followsList = false;
  const visit = (content: Content): Content => {
    if (!isElement(content)) {
      followsList &&= isBlank(content);
      return content;
    }
    const isSecond = forMarkdown && followsList;
    if (content.name === 'li') followsList = false;
    const node = { ...content, children: content.children.map(visit) };
    if (node.name !== 'ol') return node;
    const [items, labels] = [select(node, 'li'), labelsOf(node)];
    followsList = !isSecond && labels.every((label, index) => label === `${index + 1}.`);
    return followsList
      ? node
      : element(
          'div',
          {},
          items.map(({ children }, index) => labelled(labels[index], children)),
        );
  };
  return visit(root) as Element;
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

function labelsOf(list: Element): string[] {
  const setting = (node: Element, pattern: RegExp): string | undefined =>
    pattern.exec([...numberingStyle(node), node.attributes.style].join(';'))?.[1];
  const styleOf = (node: Element): string | undefined =>
    setting(node, /list-style(?:-type)?\s*:[^;]*?((?:lower|upper)-(?:alpha|latin|roman)|decimal|none)/);
  let number = Number(setting(list, /counter-reset\s*:\s*list-item (-?\d+)/) ?? 0);
  return select(list, 'li').map((item) => {
    number = Number(setting(item, /counter-set\s*:\s*list-item (-?\d+)/) ?? number + 1);
    const style = styleOf(item) ?? styleOf(list) ?? 'decimal';
    if (style === 'none') return '';
    if (style === 'decimal' || number < 1 || number > 3999) return `${number}.`;
    const label = style.endsWith('roman') ? roman(number) : letters(number);
    return `${style.startsWith('upper') ? label.toUpperCase() : label}.`;
  });
}

function letters(number: number): string {
  return number < 1 ? '' : letters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

function roman(number: number): string {
  const [sign, value] = ROMAN.find(([, each]) => each <= number) ?? [];
  return sign ? sign + roman(number - value!) : '';
}
