import { unescapedPath } from '../files/paths.js';
import { parseXml } from '../files/read-xml.js';
import { type Content, type Element, isElement } from '../files/xml.js';

/**
 * Markdown shows an embedded file as a link around its preview, and knows no size of an image. Gives each file that
 * the delivered XHTML embedded its own element again, with the content that it has now.
 */
export function reembedded(edited: Element, delivered: string): Element {
  const objects = new Map<string, Element>();
  const collect = (node: Element): void => {
    if (node.name === 'object' && node.attributes.data) objects.set(fileOf(node.attributes.data), node);
    node.children.filter(isElement).forEach(collect);
  };
  collect(parseXml(delivered));
  const restore = (content: Content): Content => {
    if (!isElement(content)) return content;
    const children = content.children.map(restore);
    const original = objects.get(fileOf(content.attributes.href ?? content.attributes.data ?? ''));
    if (!original) return { ...content, children };
    const parameters = original.children.filter((child) => isElement(child) && child.name === 'param');
    return { ...original, children: [...parameters, ...children] };
  };
  return objects.size > 0 ? (restore(edited) as Element) : edited;
}

function fileOf(reference: string): string {
  return unescapedPath(reference)
    .replaceAll('\\', '/')
    .replace(/^(\.\/)+/, '');
}
