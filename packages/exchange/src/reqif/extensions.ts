import { type Element, isElement, select, textIn, writeXml } from '../files/xml.js';

/** The content of each tool extension, made to stand on its own. What the schema would refuse is left out. */
export function readExtensions(root: Element): string[] {
  const extensions: string[] = [];
  for (const list of select(root, 'TOOL-EXTENSIONS')) {
    for (const extension of select(list, 'REQ-IF-TOOL-EXTENSION')) {
      const inScope = { ...namespaces(root), ...namespaces(list), ...namespaces(extension) };
      const parts = select(extension, '*')
        .map((part) => ({ ...part, attributes: { ...inScope, ...part.attributes } }))
        .filter((part) => isForeign(part) && isSound(part, new Set(['xml', 'xmlns'])));
      if (parts.length > 0) extensions.push(parts.map((part) => writeXml(part)).join(''));
    }
  }
  return extensions;
}

/** DOORS Next links to the artifact behind a module's row, and says only here which row that is. */
export function readAliases(root: Element): [string, string][] {
  const aliases: [string, string][] = [];
  const visit = (node: Element): void => {
    if (node.name !== 'SPEC-OBJECT-EXTENSION') return select(node, '*').forEach(visit);
    const [core, object] = ['CORE-SPEC-OBJECT-REF', 'SPEC-OBJECT-REF'].map((name) =>
      textIn(select(node, name)[0]).trim(),
    );
    if (core && object) aliases.push([core, object]);
  };
  select(root, 'TOOL-EXTENSIONS').forEach(visit);
  return aliases;
}

function namespaces({ attributes }: Element): Record<string, string> {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => /^xmlns(:|$)/.test(name)));
}

function isForeign({ prefix, attributes }: Element): boolean {
  const namespace = attributes[prefix ? `xmlns:${prefix.slice(0, -1)}` : 'xmlns'];
  return Boolean(namespace) && !namespace.includes('omg.org/spec/ReqIF');
}

/** Every prefix is declared, and no `xsi:type` names a schema that the receiver lacks. */
function isSound(node: Element, outer: Set<string>): boolean {
  const own = Object.keys(namespaces(node)).map((name) => name.slice('xmlns:'.length));
  const declared = own.length > 0 ? new Set([...outer, ...own]) : outer;
  const names = [(node.prefix ?? '') + node.name, ...Object.keys(node.attributes)];
  return (
    names.every((name) => name !== 'xsi:type' && (!name.includes(':') || declared.has(name.split(':')[0]))) &&
    node.children.filter(isElement).every((child) => isSound(child, declared))
  );
}
