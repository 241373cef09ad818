import { posix } from 'node:path';
import { WeftError } from '@weft-lang/workspace';
import { readXml } from '../files/read-xml.js';
import { type Content, type Element, isElement, select, textIn, writeXml } from '../files/xml.js';
import type { Remarks } from '../wording.js';
import { conform } from '../xhtml/conform.js';
import { readAliases, readExtensions } from './extensions.js';
import { isTrue } from './lexical.js';
import { mend } from './mend.js';
import {
  type AttributeValue,
  byId,
  type Datatype,
  type Definition,
  emptyReqif,
  type Hierarchy,
  type Identifiable,
  type Reqif,
  SPEC_TYPES,
  type SpecType,
  type Typed,
  VALUE_TYPES,
  type ValueType,
} from './model.js';

/** Reads the ReqIF files of one delivery, by their paths in its archive, as one document that fulfils the schema. */
export function readReqif(members: Map<string, Uint8Array>, remarks: Remarks): Reqif {
  const whole = emptyReqif();
  for (const [path, bytes] of members) {
    try {
      join(whole, readMember(readXml(bytes, remarks), posix.dirname(path)));
    } catch (error) {
      throw error instanceof WeftError && path ? new WeftError(`${path}: ${error.message}`, error.hint) : error;
    }
  }
  return mend(whole, remarks);
}

function readMember(root: Element, folder: string): Reqif {
  if (root.name === 'RIF') {
    throw new WeftError('this is RIF, the forerunner of ReqIF', 'Export it again as ReqIF 1.0 or later.');
  }
  if (root.name !== 'REQ-IF') throw new WeftError(`this XML is not ReqIF: it starts with <${root.name}>, not <REQ-IF>`);
  const header = (name: string): string => textIn(select(root, 'THE-HEADER', 'REQ-IF-HEADER', name)[0]).trim();
  const content = select(root, 'CORE-CONTENT', 'REQ-IF-CONTENT');
  const all = (...path: string[]): Element[] => content.flatMap((part) => select(part, ...path));
  if (content.length === 0) throw new WeftError('this ReqIF file has no <REQ-IF-CONTENT>');
  const typed = (source: Element): Typed => ({
    ...identifiable(source),
    type: reference(source, 'TYPE'),
    values: select(source, 'VALUES', '*').flatMap(readValue),
    folder: folder === '.' ? undefined : folder,
  });
  return {
    title: header('TITLE'),
    tool: header('SOURCE-TOOL-ID') || header('REQ-IF-TOOL-ID'),
    made: header('CREATION-TIME') || undefined,
    datatypes: all('DATATYPES', '*').flatMap(readDatatype),
    types: all('SPEC-TYPES', '*').flatMap(readType),
    objects: all('SPEC-OBJECTS', 'SPEC-OBJECT').map(typed),
    relations: all('SPEC-RELATIONS', 'SPEC-RELATION').map((relation) => ({
      ...typed(relation),
      source: reference(relation, 'SOURCE'),
      target: reference(relation, 'TARGET'),
    })),
    specifications: all('SPECIFICATIONS', 'SPECIFICATION').map((specification) => ({
      ...typed(specification),
      children: readChildren(specification),
    })),
    groups: all('SPEC-RELATION-GROUPS', 'RELATION-GROUP').map((group) => ({
      ...identifiable(group),
      type: reference(group, 'TYPE'),
      source: reference(group, 'SOURCE-SPECIFICATION'),
      target: reference(group, 'TARGET-SPECIFICATION'),
      relations: select(group, 'SPEC-RELATIONS', '*').map((relation) => textIn(relation).trim()),
    })),
    extensions: readExtensions(root),
    aliases: readAliases(root),
  };
}

/** The files of an archive repeat the types and objects that they share. */
function join(whole: Reqif, member: Reqif): void {
  const add = <T extends Identifiable>(known: T[], more: T[], extend?: (known: T, again: T) => void): void => {
    const earlier = byId(known);
    for (const thing of more) {
      const first = thing.id === '' ? undefined : earlier.get(thing.id);
      if (first) extend?.(first, thing);
      else known.push(thing);
    }
  };
  whole.title ||= member.title;
  whole.tool ||= member.tool;
  whole.made ??= member.made;
  add(whole.datatypes, member.datatypes, (known, again) => add(known.literals ?? [], again.literals ?? []));
  add(whole.types, member.types, (known, again) => add(known.definitions, again.definitions));
  add(whole.objects, member.objects, (known, again) => {
    const has = new Set(known.values.map((value) => value.definition));
    known.values = known.values.concat(again.values.filter((value) => !has.has(value.definition)));
  });
  add(whole.relations, member.relations);
  add(whole.specifications, member.specifications, (known, again) => add(known.children, again.children));
  add(whole.groups, member.groups);
  whole.extensions = [...new Set(whole.extensions.concat(member.extensions))];
  whole.aliases = whole.aliases.concat(member.aliases);
}

function identifiable(source: Element, ...facetNames: string[]): Identifiable {
  const { attributes } = source;
  const facets = facetNames.filter((name) => name in attributes).map((name) => [name, attributes[name].trim()]);
  return {
    id: attributes.IDENTIFIER?.trim() ?? '',
    name: attributes['LONG-NAME'],
    description: attributes.DESC,
    changed: attributes['LAST-CHANGE'],
    alternative: select(source, 'ALTERNATIVE-ID', 'ALTERNATIVE-ID')[0]?.attributes.IDENTIFIER,
    facets: facets.length > 0 ? Object.fromEntries(facets) : undefined,
  };
}

function reference(source: Element, role: string): string {
  return textIn(select(source, role)[0]).trim();
}

function typeAfter(prefix: string, { name }: Element): ValueType | undefined {
  return VALUE_TYPES.find((type) => name === prefix + type || name === `${prefix}${type}-REF`);
}

function readDatatype(source: Element): Datatype[] {
  const type = typeAfter('DATATYPE-DEFINITION-', source);
  if (!type) return [];
  const literals = select(source, 'SPECIFIED-VALUES', 'ENUM-VALUE').map((literal) => {
    const embedded = select(literal, 'PROPERTIES', 'EMBEDDED-VALUE')[0]?.attributes;
    return { ...identifiable(literal), key: embedded?.KEY ?? '', other: embedded?.['OTHER-CONTENT'] ?? '' };
  });
  const datatype = { ...identifiable(source, 'MAX-LENGTH', 'MIN', 'MAX', 'ACCURACY'), type };
  return [type === 'ENUMERATION' ? { ...datatype, literals } : datatype];
}

function readType(source: Element): SpecType[] {
  const of = SPEC_TYPES.find((name) => name === source.name);
  const definitions = select(source, 'SPEC-ATTRIBUTES', '*').flatMap(readDefinition);
  return of ? [{ ...identifiable(source), of, definitions }] : [];
}

function readDefinition(source: Element): Definition[] {
  const type = typeAfter('ATTRIBUTE-DEFINITION-', source);
  if (!type) return [];
  return [
    {
      ...identifiable(source, 'IS-EDITABLE'),
      type,
      datatype: reference(source, 'TYPE'),
      multiple: isTrue(source.attributes['MULTI-VALUED']) || undefined,
      default: select(source, 'DEFAULT-VALUE', '*').flatMap(readValue)[0],
    },
  ];
}

function readValue(source: Element): AttributeValue[] {
  const type = typeAfter('ATTRIBUTE-VALUE-', source);
  if (!type) return [];
  const definition = reference(source, 'DEFINITION');
  const [inner] = select(source, 'THE-VALUE');
  const given = source.attributes['THE-VALUE'];
  if (type === 'ENUMERATION') {
    return [{ definition, type, value: select(source, 'VALUES', '*').map((literal) => textIn(literal).trim()) }];
  }
  if (type !== 'XHTML') return [{ definition, type, value: given ?? textIn(inner) }];
  const [original] = select(source, 'THE-ORIGINAL-VALUE');
  const markup = (contents: Content[]): string => writeXml(conform(contents), 'xhtml:');
  return [
    {
      definition,
      type,
      value: markup(inner?.children ?? [given ?? '']),
      original: original?.children.some(isElement) ? markup(original.children) : undefined,
      simplified: isTrue(source.attributes['IS-SIMPLIFIED']) || undefined,
    },
  ];
}

function readChildren(parent: Element): Hierarchy[] {
  return select(parent, 'CHILDREN', 'SPEC-HIERARCHY').map((node) => {
    const editable = select(node, 'EDITABLE-ATTS', '*').flatMap((attribute) => {
      const type = typeAfter('ATTRIBUTE-DEFINITION-', attribute);
      return type ? [{ type, definition: textIn(attribute).trim() }] : [];
    });
    return {
      ...identifiable(node, 'IS-EDITABLE', 'IS-TABLE-INTERNAL'),
      object: reference(node, 'OBJECT'),
      editable: editable.length > 0 ? editable : undefined,
      children: readChildren(node),
    };
  });
}
