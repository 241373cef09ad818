import { UniqueNames } from '../delivery/unique-names.js';
import { escapeText, writeAttributes } from '../files/xml.js';
import { lexical } from './lexical.js';
import type {
  AttributeValue,
  Datatype,
  Definition,
  Hierarchy,
  Identifiable,
  Reqif,
  Typed,
  ValueType,
} from './model.js';

export interface Header {
  id: string;
  title: string;
  /** Also stands for the last change of whatever states none. */
  time: string;
}

/** The XML attributes that the schema demands of a datatype: their types, and the value for one that is missing. */
const FACETS: Partial<Record<ValueType, [string, ValueType, string][]>> = {
  STRING: [['MAX-LENGTH', 'INTEGER', '1000000']],
  INTEGER: [
    ['MIN', 'INTEGER', '-9223372036854775808'],
    ['MAX', 'INTEGER', '9223372036854775807'],
  ],
  REAL: [
    ['ACCURACY', 'INTEGER', '15'],
    ['MIN', 'REAL', '-1.0E308'],
    ['MAX', 'REAL', '1.0E308'],
  ],
};

const ROOT = {
  xmlns: 'http://www.omg.org/spec/ReqIF/20110401/reqif.xsd',
  'xmlns:xhtml': 'http://www.w3.org/1999/xhtml',
};

/** Writes several documents as one file. Where two use one identifier, the later gives way. */
export function writeReqif(parts: Reqif[], header: Header): string {
  const xml = new Lines();
  const taken = new UniqueNames([header.id]);
  const writers = parts.map((part) => new PartWriter(part, xml, header.time, taken));
  xml.nest('REQ-IF', ROOT, () => {
    xml.nest('THE-HEADER', {}, () =>
      xml.nest('REQ-IF-HEADER', { IDENTIFIER: header.id }, () => {
        xml.text('CREATION-TIME', header.time);
        xml.text('REQ-IF-TOOL-ID', 'Weft');
        xml.text('REQ-IF-VERSION', '1.0');
        xml.text('SOURCE-TOOL-ID', 'Weft');
        xml.text('TITLE', header.title);
      }),
    );
    xml.nest('CORE-CONTENT', {}, () =>
      xml.nest('REQ-IF-CONTENT', {}, () => {
        xml.list('DATATYPES', writers, (writer) => writer.datatypes());
        xml.list('SPEC-TYPES', writers, (writer) => writer.types());
        xml.list('SPEC-OBJECTS', writers, (writer) => writer.objects());
        xml.list('SPEC-RELATIONS', writers, (writer) => writer.relations());
        xml.list('SPECIFICATIONS', writers, (writer) => writer.specifications());
        xml.list('SPEC-RELATION-GROUPS', writers, (writer) => writer.groups());
      }),
    );
    const extensions = parts.flatMap((part) => part.extensions);
    xml.list('TOOL-EXTENSIONS', extensions, (extension) => xml.markup('REQ-IF-TOOL-EXTENSION', extension));
  });
  return xml.toString();
}

type Attributes = Record<string, string | undefined>;

class Lines {
  private readonly lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  private indent = '';

  nest(name: string, attributes: Attributes, content?: () => void): void {
    const { indent, lines } = this;
    const open = `${indent}<${name}${writeAttributes(attributes)}`;
    const length = lines.push(`${open}>`);
    this.indent += '  ';
    content?.();
    this.indent = indent;
    if (lines.length === length) lines[length - 1] = `${open}/>`;
    else lines.push(`${indent}</${name}>`);
  }

  list<T>(name: string, things: readonly T[], write: (thing: T, index: number) => void): void {
    if (things.length > 0) this.nest(name, {}, () => things.forEach(write));
  }

  text(name: string, text: string): void {
    this.markup(name, escapeText(text));
  }

  markup(name: string, markup: string): void {
    this.lines.push(`${this.indent}<${name}>${markup}</${name}>`);
  }

  toString(): string {
    return `${this.lines.join('\n')}\n`;
  }
}

class PartWriter {
  private readonly ids = new Map<string, string>();

  constructor(
    private readonly part: Reqif,
    private readonly xml: Lines,
    private readonly time: string,
    private readonly taken: UniqueNames,
  ) {}

  datatypes(): void {
    for (const datatype of this.part.datatypes) {
      this.identified(`DATATYPE-DEFINITION-${datatype.type}`, datatype, facetsOf(datatype), () =>
        this.xml.list('SPECIFIED-VALUES', datatype.literals ?? [], (literal, index) => {
          const embedded = { KEY: lexical('INTEGER', literal.key) ?? String(index), 'OTHER-CONTENT': literal.other };
          this.identified('ENUM-VALUE', literal, {}, () =>
            this.xml.nest('PROPERTIES', {}, () => this.xml.nest('EMBEDDED-VALUE', embedded)),
          );
        }),
      );
    }
  }

  types(): void {
    for (const type of this.part.types) {
      this.identified(type.of, type, {}, () =>
        this.xml.list('SPEC-ATTRIBUTES', type.definitions, (definition) => this.definition(definition)),
      );
    }
  }

  objects(): void {
    for (const object of this.part.objects) this.typed('SPEC-OBJECT', object);
  }

  relations(): void {
    for (const relation of this.part.relations) {
      this.typed('SPEC-RELATION', relation, () => {
        this.reference('SOURCE', 'SPEC-OBJECT', this.known(relation.source));
        this.reference('TARGET', 'SPEC-OBJECT', this.known(relation.target));
      });
    }
  }

  specifications(): void {
    for (const specification of this.part.specifications) {
      this.typed('SPECIFICATION', specification, () => this.children(specification.children));
    }
  }

  groups(): void {
    for (const group of this.part.groups) {
      this.identified('RELATION-GROUP', group, {}, () => {
        this.reference('TYPE', 'RELATION-GROUP-TYPE', this.id(group.type));
        this.reference('SOURCE-SPECIFICATION', 'SPECIFICATION', this.known(group.source));
        this.reference('TARGET-SPECIFICATION', 'SPECIFICATION', this.known(group.target));
        this.xml.list('SPEC-RELATIONS', group.relations, (id) => this.xml.text('SPEC-RELATION-REF', this.known(id)));
      });
    }
  }

  private id(id: string): string {
    if (!this.ids.has(id)) this.ids.set(id, this.taken.claim(id));
    return this.ids.get(id)!;
  }

  /** For a reference that may lead out of this part. */
  private known(id: string): string {
    return this.ids.get(id) ?? id;
  }

  private identified(name: string, thing: Identifiable, more: Attributes, content: () => void): void {
    const attributes = {
      IDENTIFIER: this.id(thing.id),
      'LONG-NAME': thing.name,
      DESC: thing.description,
      'LAST-CHANGE': thing.changed ?? this.time,
      ...more,
    };
    this.xml.nest(name, attributes, () => {
      const alternatives = thing.alternative === undefined ? [] : [thing.alternative];
      this.xml.list('ALTERNATIVE-ID', alternatives, (id) => this.xml.nest('ALTERNATIVE-ID', { IDENTIFIER: id }));
      content();
    });
  }

  private reference(role: string, target: string, id: string): void {
    this.xml.nest(role, {}, () => this.xml.text(`${target}-REF`, id));
  }

  private definition(definition: Definition): void {
    const { type } = definition;
    const multiple = type === 'ENUMERATION' ? String(definition.multiple ?? false) : undefined;
    const attributes = { ...flags(definition), 'MULTI-VALUED': multiple };
    this.identified(`ATTRIBUTE-DEFINITION-${type}`, definition, attributes, () => {
      this.reference('TYPE', `DATATYPE-DEFINITION-${type}`, this.id(definition.datatype));
      this.xml.list('DEFAULT-VALUE', definition.default ? [definition.default] : [], (value) => this.value(value));
    });
  }

  private typed(name: string, thing: Typed, content?: () => void): void {
    this.identified(name, thing, {}, () => {
      this.reference('TYPE', `${name}-TYPE`, this.id(thing.type));
      this.xml.list('VALUES', thing.values, (value) => this.value(value));
      content?.();
    });
  }

  private value({ type, definition, value, original, simplified }: AttributeValue): void {
    const plain = typeof value === 'string' && type !== 'XHTML' ? value : undefined;
    const attributes = { 'THE-VALUE': plain, 'IS-SIMPLIFIED': simplified ? 'true' : undefined };
    this.xml.nest(`ATTRIBUTE-VALUE-${type}`, attributes, () => {
      this.reference('DEFINITION', `ATTRIBUTE-DEFINITION-${type}`, this.id(definition));
      if (typeof value !== 'string')
        this.xml.list('VALUES', value, (id) => this.xml.text('ENUM-VALUE-REF', this.id(id)));
      else if (type === 'XHTML') this.xml.markup('THE-VALUE', value);
      if (original !== undefined) this.xml.markup('THE-ORIGINAL-VALUE', original);
    });
  }

  private children(nodes: Hierarchy[]): void {
    this.xml.list('CHILDREN', nodes, (node) =>
      this.identified('SPEC-HIERARCHY', node, flags(node), () => {
        this.reference('OBJECT', 'SPEC-OBJECT', this.known(node.object));
        this.xml.list('EDITABLE-ATTS', node.editable ?? [], ({ type, definition }) =>
          this.xml.text(`ATTRIBUTE-DEFINITION-${type}-REF`, this.id(definition)),
        );
        this.children(node.children);
      }),
    );
  }
}

function flags({ facets = {} }: Identifiable): Attributes {
  return Object.fromEntries(Object.entries(facets).map(([name, value]) => [name, lexical('BOOLEAN', value)]));
}

function facetsOf({ type, facets = {} }: Datatype): Attributes {
  const demanded = FACETS[type] ?? [];
  return Object.fromEntries(demanded.map(([name, of, usual]) => [name, lexical(of, facets[name] ?? '') ?? usual]));
}
