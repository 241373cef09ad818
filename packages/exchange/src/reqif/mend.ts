import { UniqueNames } from '../delivery/unique-names.js';
import { parseXml } from '../files/read-xml.js';
import { element, writeXml } from '../files/xml.js';
import { allOf } from '../tree.js';
import { quoted, type Remarks } from '../wording.js';
import { toPlainText } from '../xhtml/plain-text.js';
import { legalId, lexical } from './lexical.js';
import {
  type AttributeValue,
  byId,
  type Datatype,
  type Definition,
  type Identifiable,
  type Reqif,
  type SpecType,
  type Typed,
  type ValueType,
} from './model.js';

/**
 * Makes a document that breaks the schema sound: identifiers become legal and unique, what is referred to but
 * absent is supplied, and each value fits its definition. No value is lost.
 */
export function mend(reqif: Reqif, remarks: Remarks): Reqif {
  new Mender(reqif, remarks).run();
  return reqif;
}

class Mender {
  private readonly ids = new UniqueNames();
  private readonly types = new Map<string, SpecType>();
  private readonly datatypes = new Map<string, Datatype>();
  private readonly definitions = new Map<string, Definition>();
  /** Some tools use one identifier for a definition in each of several types. */
  private readonly ownDefinitions = new Map<SpecType, Map<string, Definition>>();
  private readonly literals = new Map<Datatype, Map<string, Identifiable>>();
  private readonly uses = new Map<Definition, AttributeValue[]>();

  constructor(
    private readonly reqif: Reqif,
    private readonly remarks: Remarks,
  ) {}

  run(): void {
    const { objects, relations, specifications, groups, types, datatypes } = this.reqif;
    // References are looked up by the identifiers of the file, so these tables are filled before any is changed.
    const [objectsById, relationsById, specificationsById] = [byId(objects), byId(relations), byId(specifications)];
    for (const type of types.toReversed()) {
      this.types.set(`${type.of} ${type.id}`, type);
      this.ownDefinitions.set(type, byId(type.definitions));
      for (const definition of type.definitions) this.definitions.set(definition.id, definition);
    }
    for (const datatype of datatypes.toReversed()) {
      this.datatypes.set(`${datatype.type} ${datatype.id}`, datatype);
      this.literals.set(datatype, byId(datatype.literals ?? []));
    }
    const nodes = specifications.flatMap((specification) => allOf(specification.children));
    const definitions = types.flatMap((type) => type.definitions);
    const literals = datatypes.flatMap((datatype) => datatype.literals ?? []);
    this.identify([objects, specifications, relations, types, definitions, datatypes, literals, groups, nodes].flat());

    for (const definition of definitions) this.uses.set(definition, []);
    for (const object of objects) this.bind(object, 'SPEC-OBJECT-TYPE');
    for (const relation of relations) this.bind(relation, 'SPEC-RELATION-TYPE');
    for (const specification of specifications) this.bind(specification, 'SPECIFICATION-TYPE');
    for (const [definition, values] of this.uses) this.settle(definition, values);

    const idIn = (things: Map<string, Identifiable>, id: string): string => things.get(id)?.id ?? id;
    for (const relation of relations) {
      relation.source = idIn(objectsById, relation.source);
      relation.target = idIn(objectsById, relation.target);
    }
    for (const alias of this.reqif.aliases) alias[1] = idIn(objectsById, alias[1]);
    for (const node of nodes) {
      node.object = legalId(idIn(objectsById, node.object));
      node.editable = node.editable?.flatMap(({ definition }) => {
        const known = this.definitions.get(definition);
        return known ? [{ type: known.type, definition: known.id }] : [];
      });
    }
    for (const group of groups) {
      group.type = this.typeOf(group.type, 'RELATION-GROUP-TYPE').id;
      group.source = idIn(specificationsById, group.source);
      group.target = idIn(specificationsById, group.target);
      group.relations = group.relations.map((id) => legalId(idIn(relationsById, id)));
    }
  }

  /** Those that are sound keep their identifiers, whatever the others would like to be called. */
  private identify(things: Identifiable[]): void {
    const unsound = things.filter(({ id }) => id !== legalId(id) || !this.ids.reserve(id));
    for (const thing of unsound) {
      this.remarks.add('Identifiers that are missing, repeated or not legal in XML were mended', thing.id || undefined);
      thing.alternative ??= thing.id || undefined;
      thing.id = this.ids.claim(legalId(thing.id || 'unidentified'));
    }
    for (const thing of things) thing.changed = lexical('DATE', thing.changed ?? '');
  }

  private supply(id: string, fallback: string): string {
    this.remarks.add('Types and definitions that the file refers to but lacks were supplied', id || undefined);
    return this.ids.claim(legalId(id || fallback));
  }

  private typeOf(id: string, of: SpecType['of']): SpecType {
    let type = this.types.get(`${of} ${id}`);
    if (!type) {
      type = { id: this.supply(id, of.toLowerCase()), of, definitions: [] };
      this.types.set(`${of} ${id}`, type);
      this.ownDefinitions.set(type, new Map());
      this.reqif.types.push(type);
    }
    return type;
  }

  private bind(owner: Typed, of: SpecType['of']): void {
    const type = this.typeOf(owner.type, of);
    const own = this.ownDefinitions.get(type)!;
    const repeats = new Map<string, number>();
    owner.type = type.id;
    owner.values = owner.values.filter(holdsValue);
    for (const value of owner.values) {
      // Values that name no definition, or the same one twice, each need one of their own.
      const named = value.definition || ` ${value.type}`;
      const repeat = repeats.get(named) ?? 0;
      repeats.set(named, repeat + 1);
      const key = repeat > 0 ? `${named} ${repeat}` : named;
      let definition = own.get(key) ?? this.definitions.get(key);
      if (!definition) {
        const first = own.get(named) ?? this.definitions.get(named);
        const id = this.supply(value.definition, `${type.id}-${value.type.toLowerCase()}`);
        definition = { id, name: first?.name, type: value.type, datatype: first?.datatype ?? '' };
        own.set(key, definition);
        type.definitions.push(definition);
        this.uses.set(definition, []);
      }
      this.uses.get(definition)!.push(value);
    }
  }

  /** Where a value does not fit, the definition gives way and becomes text. */
  private settle(definition: Definition, used: AttributeValue[]): void {
    if (definition.default && !holdsValue(definition.default)) definition.default = undefined;
    const values = definition.default ? [...used, definition.default] : used;
    const misfit = values.find((value) => !fits(value, definition.type));
    if (misfit) {
      const type = values.some((value) => value.type === 'XHTML') ? 'XHTML' : 'STRING';
      const subject = `${definition.name ?? definition.id} (${quoted(this.wordsOf(misfit, definition))})`;
      this.remarks.add('Attributes with a value that is not of their type became text', subject);
      for (const value of values) {
        if (value.type === type) continue;
        const words = this.wordsOf(value, definition);
        value.value = type === 'STRING' ? words : writeXml(element('div', {}, [words]), 'xhtml:');
      }
      Object.assign(definition, { type, datatype: '', multiple: undefined });
    }
    const datatype = this.datatypeOf(definition);
    definition.datatype = datatype.id;
    for (const value of values) {
      value.definition = definition.id;
      value.type = definition.type;
      if (typeof value.value === 'string') value.value = lexical(value.type, value.value) ?? value.value;
      else {
        value.value = value.value.map((literal) => this.literalOf(datatype, literal).id);
        if (value.value.length > 1) definition.multiple = true;
      }
    }
  }

  private wordsOf({ type, value }: AttributeValue, definition: Definition): string {
    if (typeof value === 'string') return type === 'XHTML' ? toPlainText(parseXml(value)) : value;
    const datatype = this.datatypes.get(`ENUMERATION ${definition.datatype}`);
    return value.map((id) => (datatype && this.literals.get(datatype)?.get(id)?.name) ?? id).join(', ');
  }

  private datatypeOf({ id, type, datatype: wanted }: Definition): Datatype {
    const isEnumeration = type === 'ENUMERATION';
    const key = `${type} ${wanted || (isEnumeration ? ` ${id}` : '')}`;
    let datatype = this.datatypes.get(key);
    if (!datatype) {
      const supplied = wanted ? this.supply(wanted, '') : this.ids.claim(`datatype-${type.toLowerCase()}`);
      datatype = { id: supplied, type, literals: isEnumeration ? [] : undefined };
      this.datatypes.set(key, datatype);
      this.literals.set(datatype, new Map());
      this.reqif.datatypes.push(datatype);
    }
    return datatype;
  }

  private literalOf(datatype: Datatype, id: string): Identifiable {
    const known = this.literals.get(datatype)!;
    if (!known.has(id)) {
      const literal = { id: this.supply(id, 'literal'), name: id || undefined, key: '', other: '' };
      known.set(id, literal);
      datatype.literals?.push(literal);
    }
    return known.get(id)!;
  }
}

/** An empty number, date or truth value is some tools' way to say that there is none. */
function holdsValue({ type, value }: AttributeValue): boolean {
  return typeof value !== 'string' || type === 'STRING' || value.trim() !== '';
}

function fits({ type, value }: AttributeValue, wanted: ValueType): boolean {
  if (typeof value !== 'string' || [type, wanted].includes('XHTML') || wanted === 'ENUMERATION') return type === wanted;
  return lexical(wanted, value) !== undefined;
}
