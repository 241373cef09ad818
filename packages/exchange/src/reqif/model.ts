import type { Value } from '../delivery/value.js';

// A ReqIF document as plain data. An import's record stores it, so a field may be added but never changed.

export const VALUE_TYPES = ['BOOLEAN', 'DATE', 'ENUMERATION', 'INTEGER', 'REAL', 'STRING', 'XHTML'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export const SPEC_TYPES = [
  'SPEC-OBJECT-TYPE',
  'SPEC-RELATION-TYPE',
  'SPECIFICATION-TYPE',
  'RELATION-GROUP-TYPE',
] as const;

export interface Reqif {
  title: string;
  /** The tool that wrote it. */
  tool: string;
  /** When it was written. */
  made?: string;
  datatypes: Datatype[];
  types: SpecType[];
  objects: Typed[];
  relations: Relation[];
  specifications: Specification[];
  groups: RelationGroup[];
  /** The content of each tool extension, as XML. */
  extensions: string[];
  /** Other identifiers by which relations name an object, as DOORS Next has them. */
  aliases: [alias: string, object: string][];
}

export interface Identifiable {
  id: string;
  name?: string;
  description?: string;
  changed?: string;
  alternative?: string;
  /** Its other XML attributes: `MAX-LENGTH`, `IS-EDITABLE` and so on. */
  facets?: Record<string, string>;
}

export interface Datatype extends Identifiable {
  type: ValueType;
  literals?: Literal[];
}

export interface Literal extends Identifiable {
  key: string;
  other: string;
}

export interface Definition extends Identifiable {
  type: ValueType;
  datatype: string;
  multiple?: boolean;
  default?: AttributeValue;
  /** The attributes that show it in Weft. */
  shownAs?: string[];
}

/** Which definitions give the ID, the title and the text. */
export interface Roles {
  id?: string;
  title?: string;
  text?: string;
}

export interface SpecType extends Identifiable {
  of: (typeof SPEC_TYPES)[number];
  definitions: Definition[];
  /** The kinds, or the links, that stand for it in Weft. */
  shownAs?: string[];
}

export interface AttributeValue {
  definition: string;
  type: ValueType;
  /** The identifiers of an enumeration's literals; XHTML as markup with the prefix `xhtml`; else as in the file. */
  value: string | string[];
  /** The XHTML before a tool simplified it. */
  original?: string;
  simplified?: boolean;
}

/** An object, a relation or a specification. */
export interface Typed extends Identifiable {
  type: string;
  values: AttributeValue[];
  /** The folder, within the archive, from which its values name files. */
  folder?: string;
  roles?: Roles;
}

export interface Relation extends Typed {
  source: string;
  target: string;
  /** Where it stands in Weft: on which object, under which link, and with which other end. */
  shownAs?: { on: string; link: string; end: Value };
}

export interface Specification extends Typed {
  children: Hierarchy[];
}

export interface Hierarchy extends Identifiable {
  object: string;
  editable?: { type: ValueType; definition: string }[];
  children: Hierarchy[];
}

export interface RelationGroup extends Identifiable {
  type: string;
  source: string;
  target: string;
  relations: string[];
}

export function emptyReqif(): Reqif {
  return {
    title: '',
    tool: '',
    datatypes: [],
    types: [],
    objects: [],
    relations: [],
    specifications: [],
    groups: [],
    extensions: [],
    aliases: [],
  };
}

export function byId<T extends { id: string }>(things: Iterable<T>): Map<string, T> {
  const found = new Map<string, T>();
  for (const thing of things) if (!found.has(thing.id)) found.set(thing.id, thing);
  return found;
}
