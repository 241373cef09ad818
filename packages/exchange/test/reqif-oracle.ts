// A second reader of ReqIF, on another XML parser and with no code of the package, to judge its exports.
import { DOMParser } from '@xmldom/xmldom';
import { unzipSync } from 'fflate';

const childrenOf = (node) => [...(node?.childNodes ?? [])].filter((child) => child.nodeType === 1);
const child = (node, name) => childrenOf(node).find((element) => element.localName === name);
const reference = (node, name) => child(node, name)?.textContent.trim() ?? '';
const squeezed = (text) => text.replace(/\s+/g, ' ').trim();

/** An identifier that starts with a digit is no `xsd:ID`, so a valid export cannot have it as it is. */
const legal = (id) => id.replace(/^(?=\d)/, '_');

/** With the numbers of ordered lists. */
function seenIn(node) {
  if (node.nodeType !== 1) return node.nodeType === 8 ? '' : node.nodeValue;
  const isNumbered = node.localName === 'li' && node.parentNode.localName === 'ol';
  const number = isNumbered ? `${childrenOf(node.parentNode).indexOf(node) + 1}. ` : '';
  return number + [...node.childNodes].map(seenIn).join('');
}

export function membersOf(bytes) {
  return bytes[0] === 0x50 ? unzipSync(bytes) : { 'file.reqif': bytes };
}

export function documentsOf(bytes) {
  return Object.entries(membersOf(bytes))
    .filter(([name]) => name.endsWith('.reqif') && !name.startsWith('__MACOSX'))
    .map(([, content]) => new TextDecoder().decode(content));
}

/** Objects, relations, hierarchies and groups, with each value under the name of its definition. */
export function describeReqif(bytes) {
  const roots = documentsOf(bytes).map((xml) => new DOMParser({ onError() {} }).parseFromString(xml, 'text/xml'));
  const contents = roots.flatMap((root) => [...root.getElementsByTagNameNS('*', 'REQ-IF-CONTENT')]);
  const all = (name) => contents.flatMap((content) => [...content.getElementsByTagNameNS('*', name)]);
  const idOf = (element) => legal(element.getAttribute('IDENTIFIER') ?? '');
  const named = all('*').filter((element) => element.hasAttribute('LONG-NAME'));
  const names = new Map(named.map((element) => [idOf(element), element.getAttribute('LONG-NAME')]));

  const valueOf = (value) => {
    const rich = child(value, 'THE-VALUE');
    const name = names.get(legal(reference(value, 'DEFINITION'))) ?? '';
    if (value.localName.endsWith('ENUMERATION')) {
      return {
        name,
        value: childrenOf(child(value, 'VALUES')).map(
          (literal) => names.get(literal.textContent) ?? literal.textContent,
        ),
      };
    }
    if (!rich) return { name, value: value.getAttribute('THE-VALUE') };
    const inner = [...rich.getElementsByTagName('*')].filter(({ localName }) => localName !== 'div');
    const markup = inner
      .filter((element) => element.textContent.trim() !== '' || element.hasAttribute('data'))
      .map((element) =>
        [
          element.localName,
          ...['data', 'href', 'style', 'colspan'].flatMap((key) => element.getAttribute(key) ?? []),
        ].join(' '),
      );
    return { name, value: squeezed(rich.textContent), ...(markup.length > 0 && { markup }) };
  };
  const common = (element) => ({
    id: idOf(element),
    name: element.getAttribute('LONG-NAME'),
    description: element.getAttribute('DESC'),
    type: names.get(legal(reference(element, 'TYPE'))),
    values: childrenOf(child(element, 'VALUES')).map(valueOf),
  });
  const tree = (parent) =>
    childrenOf(child(parent, 'CHILDREN')).map((node) => ({
      // A valid export must tell apart nodes that share an identifier, and keeps theirs as the alternative.
      id: idOf(child(child(node, 'ALTERNATIVE-ID'), 'ALTERNATIVE-ID') ?? node),
      object: legal(reference(node, 'OBJECT')),
      isTableInternal: node.getAttribute('IS-TABLE-INTERNAL'),
      children: tree(node),
    }));
  return {
    objects: all('SPEC-OBJECT').map(common),
    /** The characters that a person sees of each object's values. */
    get seen() {
      const see = (value) => ({
        name: valueOf(value).name,
        type: value.localName.replace('ATTRIBUTE-VALUE-', ''),
        text: child(value, 'THE-VALUE') ? seenIn(child(value, 'THE-VALUE')) : [valueOf(value).value].flat().join(', '),
      });
      return all('SPEC-OBJECT').map((object) => ({
        id: idOf(object),
        values: childrenOf(child(object, 'VALUES')).map(see),
      }));
    },
    relations: all('SPEC-RELATION').map((relation) => ({
      ...common(relation),
      source: legal(reference(relation, 'SOURCE')),
      target: legal(reference(relation, 'TARGET')),
    })),
    specifications: all('SPECIFICATION').map((specification) => ({
      ...common(specification),
      children: tree(specification),
    })),
    groups: all('RELATION-GROUP').map((group) => [idOf(group), squeezed(reference(group, 'SPEC-RELATIONS'))]),
    defaults: all('DEFAULT-VALUE').flatMap((holder) => childrenOf(holder).map((value) => valueOf(value).value)),
    /** The references to types, definitions and literals that the document does not have. */
    get unresolved() {
      const ids = new Set(all('*').map(idOf));
      const local = all('*').filter(({ localName }) => /(TYPE|DEFINITION-.*|VALUE)-REF$/.test(localName));
      return local.map(({ textContent }) => textContent).filter((id) => !ids.has(id));
    },
  };
}
