import type { Declarations } from '../delivery/declarations.js';
import type { Definitions, Delivery, Entry } from '../delivery/delivery.js';
import { entriesOf } from '../delivery/record.js';
import type { Surroundings } from '../delivery/surroundings.js';
import type { Value } from '../delivery/value.js';
import type { Remarks } from '../wording.js';
import type { Vocabulary } from './vocabulary.js';

export type Attribute = Definitions['attributes'][number];

/** What a reader has made of a delivery, and the project that it is for. */
export interface Reading {
  delivery: Delivery;
  definitions: Definitions;
  declarations: Declarations;
  surroundings: Surroundings;
  vocabulary: Vocabulary;
  remarks: Remarks;
}

/** One link as the reader has it. */
export interface Delivered {
  entry: Entry;
  name: string;
  target: Value;
  /** The target, if the delivery has it. */
  other?: Entry;
  /** The built-in kinds of its ends. That of an external target is not known. */
  from: string;
  to?: string;
}

/** A delivery while a map is applied to it. The steps change its entries and `definitions` in place. */
export class Mapping {
  readonly entries: Entry[];
  readonly definitions: Definitions;

  constructor(readonly reading: Reading) {
    this.entries = entriesOf(reading.delivery.documents);
    this.definitions = structuredClone(reading.definitions);
  }

  /** The declaration of a kind, if it is the delivery's own. */
  ownKind(name: string): Definitions['kinds'][number] | undefined {
    return this.definitions.kinds.find((kind) => kind.name === name);
  }

  /** A kind and those that it extends, up to the built-in one. */
  lineOf(kind: string): string[] {
    const line = new Set([kind]);
    for (const each of line) line.add(this.ownKind(each)?.extends ?? this.reading.surroundings.parentOf(each) ?? each);
    return [...line];
  }

  baseOf(kind: string): string {
    return this.lineOf(kind).at(-1)!;
  }

  /** The delivery's attributes that the items of a kind have, by name. */
  attributesOf(kind: string): Map<string, Attribute> {
    const { attributes } = this.definitions;
    const farthestFirst = this.lineOf(kind).reverse();
    return new Map(
      farthestFirst.flatMap((each) => attributes.filter(({ on }) => on === each)).map((each) => [each.name, each]),
    );
  }

  /** Gives a kind an attribute, unless it has that already. */
  declare(attribute: Attribute, kind: string): void {
    if (this.attributesOf(kind).get(attribute.name)?.type !== attribute.type)
      this.definitions.attributes.push({ ...attribute, on: kind });
  }

  /** Takes out attributes, and the enums that only they had. */
  undeclare(isGone: (attribute: Attribute) => boolean): void {
    const { definitions } = this;
    const typesOf = (attributes: Attribute[]): Set<string> => new Set(attributes.map(({ type }) => enumIn(type)));
    const freed = typesOf(definitions.attributes.filter(isGone));
    definitions.attributes = definitions.attributes.filter((attribute) => !isGone(attribute));
    const used = typesOf(definitions.attributes);
    definitions.enums = definitions.enums.filter(({ name }) => used.has(name) || !freed.has(name));
  }

  /** A kind of the delivery's own below one that it shares with the project, whose items its attributes must not reach. */
  kindApart(shared: string): string {
    const name = this.reading.declarations.nameApart(shared);
    if (!this.ownKind(name)) this.definitions.kinds.push({ name, extends: shared });
    return name;
  }

  /** What the other tool calls an attribute or a link. */
  labelOf(attribute: string): string {
    return this.reading.declarations.fieldBehind(attribute) ?? attribute;
  }

  /** What the other tool calls a kind. */
  typeOf(kind: string): string {
    return this.reading.declarations.typeBehind(kind) ?? kind;
  }
}

export function enumIn(type: string): string {
  return type.replace(/\[\]$/, '').replace(/^`(.*)`$/, '$1');
}
