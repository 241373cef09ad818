/** An element, by its name without a prefix. */
export interface Element {
  name: string;
  /** With its colon. */
  prefix?: string;
  attributes: Record<string, string>;
  children: Content[];
}

export type Content = Element | string;

export function element(name: string, attributes: Record<string, string> = {}, children: Content[] = []): Element {
  return { name, attributes, children };
}

export function isElement(content: Content): content is Element {
  return typeof content !== 'string';
}

export function isBlank(content: Content): boolean {
  return !isElement(content) && !/[^ \t\r\n]/.test(content);
}

/** The elements at the end of a path of names, where `*` stands for any. */
export function select(from: Element | undefined, ...path: string[]): Element[] {
  let found = from ? [from] : [];
  for (const name of path) {
    found = found.flatMap(({ children }) =>
      children.filter((child): child is Element => isElement(child) && (name === '*' || child.name === name)),
    );
  }
  return found;
}

export function textIn(content: Content | undefined): string {
  return typeof content === 'object' ? content.children.map(textIn).join('') : (content ?? '');
}

/** What XML 1.0 cannot hold, even escaped. */
export const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string, special: RegExp): string {
  return text.replace(NOT_XML, ' ').replace(special, (mark) => ESCAPES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

export function escapeText(text: string): string {
  return escaped(text, /[&<>\r]/g);
}

export function writeAttributes(attributes: Record<string, string | undefined>): string {
  let written = '';
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) written += ` ${name}="${escaped(value, /[&<>"\t\n\r]/g)}"`;
  }
  return written;
}

/** Without a `prefix`, each element keeps its own. */
export function writeXml(content: Content, prefix?: string): string {
  if (!isElement(content)) return escapeText(content);
  const name = (prefix ?? content.prefix ?? '') + content.name;
  const inner = content.children.map((child) => writeXml(child, prefix)).join('');
  return `<${name}${writeAttributes(content.attributes)}${inner === '' ? '/>' : `>${inner}</${name}>`}`;
}
