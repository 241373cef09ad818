import { literalFor } from '../delivery/declarations.js';
import { charactersOf, type Field } from '../export/fields.js';
import { element, writeXml } from '../files/xml.js';
import { fromMarkdown } from '../xhtml/from-markdown.js';
import { reembedded } from './embedded.js';
import { ownIdentifier } from './identifiers.js';
import { lexical } from './lexical.js';
import {
  byId,
  type Datatype,
  type Definition,
  type Reqif,
  type SpecType,
  type Typed,
  type ValueType,
} from './model.js';
import { literalLabel } from './shown-values.js';

const TYPES: Record<Field['type'], ValueType> = {
  prose: 'XHTML',
  boolean: 'BOOLEAN',
  integer: 'INTEGER',
  number: 'REAL',
  date: 'DATE',
  choice: 'ENUMERATION',
  other: 'STRING',
};

/** `label` is what the reader of the export calls an attribute that a partner added. */
type LabelledField = Field & { label?: string };

/** A ReqIF document that grows the types and definitions which Weft's values need. */
export class Part {
  readonly definitions: Map<string, Definition>;
  private readonly types: Map<string, SpecType>;
  private readonly datatypes: Map<string, Datatype>;

  constructor(readonly reqif: Reqif) {
    this.types = byId(reqif.types);
    this.datatypes = byId(reqif.datatypes);
    this.definitions = byId(reqif.types.flatMap((type) => type.definitions));
  }

  typeOf(owner: Typed): SpecType {
    return this.types.get(owner.type)!;
  }

  /** The type that a kind or a link came from, or else a new one. */
  typeFor(of: SpecType['of'], name: string): SpecType {
    const delivered = this.reqif.types.find((type) => type.of === of && type.shownAs?.includes(name));
    if (delivered) return delivered;
    const label = name === 'section' ? 'Heading' : name;
    return this.supplied(this.types, this.reqif.types, {
      id: ownIdentifier(of, name),
      name: label,
      of,
      definitions: [],
    });
  }

  /** Sets a value under the given definition or, where that cannot hold it, under a new one called `field.name`. */
  set(owner: Typed, given: Definition | undefined, field: LabelledField, locate: (reference: string) => string): void {
    const fits =
      given && (given.type === 'ENUMERATION' ? field.choices : lexical(given.type, field.text) !== undefined);
    const definition = fits ? given : this.definitionFor(this.typeOf(owner), field);
    const { id, type } = definition;
    let value: string | string[] = lexical(type, charactersOf(field)) ?? field.text;
    if (type === 'ENUMERATION')
      value = field.choices!.chosen.map((literal) => this.literalFor(definition, field.name, literal));
    const at = owner.values.findIndex((each) => each.definition === id);
    if (type === 'XHTML') {
      const made = field.type === 'prose' ? fromMarkdown(field.text, locate) : element('div', {}, [field.text]);
      value = writeXml(at < 0 ? made : reembedded(made, String(owner.values[at].value)), 'xhtml:');
    }
    owner.values[at < 0 ? owner.values.length : at] = { definition: id, type, value };
    if (given !== definition) this.unset(owner, given);
  }

  unset(owner: Typed, definition: Definition | undefined): void {
    owner.values = owner.values.filter((value) => value.definition !== definition?.id);
  }

  private definitionFor(owner: SpecType, { name, label, type: fieldType, text, choices }: LabelledField): Definition {
    const type = lexical(TYPES[fieldType], text) === undefined ? 'STRING' : TYPES[fieldType];
    const id = ownIdentifier('attribute', owner.id, name, type);
    if (this.definitions.has(id)) return this.definitions.get(id)!;
    const datatype = this.supplied(this.datatypes, this.reqif.datatypes, {
      id: ownIdentifier('datatype', type, choices ? name : ''),
      name: choices ? name : type[0] + type.slice(1).toLowerCase(),
      type,
      literals: choices && [],
    });
    const definition = {
      id,
      name: label ?? name,
      ...(label !== undefined && { shownAs: [name] }),
      type,
      datatype: datatype.id,
      multiple: choices?.multiple,
      facets: { 'IS-EDITABLE': 'true' },
    };
    for (const literal of choices?.all ?? []) this.literalFor(definition, name, literal);
    return this.supplied(this.definitions, owner.definitions, definition);
  }

  private literalFor({ datatype }: Definition, attribute: string, name: string): string {
    const literals = this.datatypes.get(datatype)!.literals!;
    const known = literals.find(
      (literal) => literal.name === name || literalFor(attribute, literalLabel(literal)) === name,
    );
    if (known) return known.id;
    const key = literals.reduce((next, literal) => Math.max(next, (Number(literal.key) || 0) + 1), literals.length);
    literals.push({ id: ownIdentifier('literal', datatype, name), name, key: String(key), other: '' });
    return literals.at(-1)!.id;
  }

  private supplied<T extends { id: string }>(known: Map<string, T>, list: T[], fresh: T): T {
    if (!known.has(fresh.id)) {
      known.set(fresh.id, fresh);
      list.push(fresh);
    }
    return known.get(fresh.id)!;
  }
}
