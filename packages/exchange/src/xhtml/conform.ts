import { imageType } from '../files/paths.js';
import { type Content, type Element, element, isBlank, isElement, textIn } from '../files/xml.js';
import { numberingStyle, withOnlyItems } from './numbering.js';
import { standInFor } from './stand-ins.js';
import { allowsAttribute, BLOCK, EMPTY, FLOW, INLINE, NOT_IN_PRE, PARTS } from './vocabulary.js';

const STYLES = new Map([
  ['u', 'text-decoration:underline'],
  ['s', 'text-decoration:line-through'],
  ['strike', 'text-decoration:line-through'],
  ['mark', 'background-color:yellow'],
]);
const LOOSE_BLOCKS = /^(li|dd|dt|tr|td|th|caption|center|section|article|figure|figcaption|details|summary)$/;
const TABLE_ORDER = ['caption', 'col', 'colgroup', 'thead', 'tfoot', 'tbody', 'tr'];

/** Makes any markup into one `div` or `p` that the ReqIF schema accepts, with all of its text. */
export function conform(contents: Content[]): Element {
  const children = inside('div', contents);
  const [only, ...others] = children.filter((child) => !isBlank(child));
  const isWhole = only !== undefined && others.length === 0 && isElement(only) && /^(div|p)$/.test(only.name);
  return isWhole ? only : element('div', {}, children);
}

export function isBlock(content: Content): boolean {
  return isElement(content) && BLOCK.has(content.name.toLowerCase());
}

/** What stands in an element that cannot hold it comes after it. */
function emptied(content: Content): Content[] {
  if (!isElement(content)) return [content];
  const name = content.name.toLowerCase();
  if (!EMPTY.has(name) && name !== 'colgroup' && name !== 'img') return [content];
  const children = content.children.flatMap(emptied);
  const stays = (child: Content): boolean =>
    name === 'colgroup' && (isElement(child) ? child.name === 'col' : isBlank(child));
  return [{ ...content, children: children.filter(stays) }, ...children.filter((child) => !stays(child))];
}

function inside(parent: string, given: Content[]): Content[] {
  const contents = given.flatMap(emptied);
  const parts = PARTS.get(parent);
  if (parts) return onlyParts(parent, parts, contents);
  const children = contents.flatMap((content) => (isElement(content) ? placed(modern(content), parent) : content));
  if (parent !== 'blockquote') return children;
  return children.every((child) => isBlank(child) || isBlock(child)) ? children : [element('div', {}, children)];
}

function placed(child: Element, parent: string): Content[] {
  const { name, children } = child;
  if (name === 'param') return parent === 'object' && 'name' in child.attributes ? [rebuilt(child)] : [];
  if (INLINE.has(name)) {
    const forbidden = (parent === 'a' && name === 'a') || (parent === 'pre' && NOT_IN_PRE.has(name));
    return [rebuilt(forbidden ? element('span', {}, [child]) : child)];
  }
  if (!BLOCK.has(name) && !LOOSE_BLOCKS.test(name)) return inside(parent, children);
  if (!FLOW.has(parent)) return [...inside(parent, children), element('br')];
  const isSound = BLOCK.has(name) && !(name === 'p' && children.some(isBlock));
  const block = rebuilt(isSound ? child : { ...child, name: 'div' });
  return [block].filter(hasNeededContent);
}

function hasNeededContent({ name, children }: Element): boolean {
  return children.length > 0 || !PARTS.has(name) || name === 'colgroup';
}

function rebuilt({ name, attributes, children }: Element): Element {
  const kept: Record<string, string> = {};
  for (const [key, value] of Object.entries(attributes)) {
    if (allowsAttribute(name, key, value)) kept[key] = /^(href|data|cite)$/.test(key) ? asUri(value) : value;
  }
  return element(name, kept, inside(name, children));
}

/** Escapes what would fail as `anyURI`. Spaces and letters of any script pass there. */
function asUri(reference: string): string {
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  const uri = reference.trim().replace(/%(?![\da-f]{2})|[[\]]/gi, escape);
  const fragment = uri.indexOf('#') + 1;
  const single = uri.slice(0, fragment) + uri.slice(fragment).replaceAll('#', '%23');
  const badScheme = /^[^/?#:]*:/.test(single) && !/^[a-z][a-z\d+.-]*:/i.test(single);
  const host = /^(?:[a-z][a-z\d+.-]*:)?\/\/([^/?#]*)/i.exec(single)?.[1];
  if (host !== undefined && !/^([^@]*@)?[^:@]*(:\d{1,5})?$/.test(host)) {
    return single.replace(`//${host}`, () => `//${host.replace(/[:@]/g, escape)}`);
  }
  return badScheme ? single.replaceAll(':', '%3A') : single;
}

/** Says in ReqIF's XHTML what older and newer HTML say otherwise. */
function modern(original: Element): Element {
  const name = original.name.toLowerCase();
  const { attributes, children } = original;
  const standIn = standInFor(original);
  if (standIn) return standIn;
  const style = name === 'font' ? fontStyle(attributes) : STYLES.get(name);
  if (style) return element('span', { style: [style, attributes.style ?? []].flat().join(';') }, children);
  if (name === 'ol' || name === 'ul' || name === 'li') {
    const numbering = numberingStyle({ ...original, name });
    // A style outranks an attribute, and the first setting counts.
    const styled = numbering.length > 0 ? { style: [attributes.style ?? [], numbering].flat().join(';') } : undefined;
    return withOnlyItems(element(name, { ...attributes, ...styled }, children));
  }
  if (name !== 'img') return element(name, attributes, /^(script|style)$/.test(name) ? [] : children);
  const { src = '', alt = '', ...rest } = attributes;
  const type = imageType(src) ?? /^data:(image\/[\w+]+)/.exec(src)?.[1] ?? 'image/png';
  return element('object', { ...rest, data: src, type }, alt === '' ? [] : [alt]);
}

function fontStyle({ color, face }: Element['attributes']): string {
  return [color && `color:${color}`, face && `font-family:${face}`].filter(Boolean).join(';');
}

/** Wraps what strays between the items of a list or the rows of a table. */
function onlyParts(parent: string, parts: Set<string>, contents: Content[]): Content[] {
  const [usual] = parts;
  const found: Element[] = [];
  let strays: Element | undefined;
  for (const content of contents) {
    const child = isElement(content) ? modern(content) : content;
    if (isElement(child) && parts.has(child.name)) {
      found.push(child);
      strays = undefined;
    } else if (strays) strays.children.push(child);
    else if (!isBlank(child)) found.push((strays = element(usual, {}, [child])));
  }
  const children = found.map(rebuilt).filter(hasNeededContent);
  const sound = parent === 'table' ? tableParts(children) : children;
  // The white space between the parts is all that separates their words for a tool that reads only text.
  const isAsGiven = sound.length > 0 && sound.length === contents.filter((content) => !isBlank(content)).length;
  let next = 0;
  return isAsGiven ? contents.map((content) => (isBlank(content) ? content : sound[next++])) : sound;
}

/** A table has at most one caption, head and foot, in that order, and then either bodies or bare rows. */
function tableParts(parts: Element[]): Element[] {
  const has = (name: string): boolean => parts.some((part) => part.name === name);
  const grouped = has('thead') || has('tbody') || has('tfoot');
  const [hasBody, hasGroups] = [has('tbody') || has('tr'), has('colgroup')];
  const seen = new Set<string>();
  const sound = parts.map((part) => {
    const again = seen.has(part.name);
    seen.add(part.name);
    if (part.name === 'col' && hasGroups) return element('colgroup', {}, [part]);
    if (/^t(head|foot)$/.test(part.name) && (again || !hasBody)) return { ...part, name: 'tbody' };
    const row = part.name === 'caption' && again ? element('tr', {}, [element('td', {}, part.children)]) : part;
    return row.name === 'tr' && grouped ? element('tbody', {}, [row]) : row;
  });
  if (!sound.some(({ name }) => name === 'tr' || name === 'tbody')) {
    if (textIn(element('', {}, sound)) === '') return [];
    sound.push(element('tr', {}, [element('td')]));
  }
  return sound.sort((a, b) => TABLE_ORDER.indexOf(a.name) - TABLE_ORDER.indexOf(b.name));
}
