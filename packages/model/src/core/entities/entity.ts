import type * as Fact from '../../data/facts/declarations.js';
import type { ImportFact } from '../../data/facts/facts.js';
import type { Name, Span } from '../../data/facts/source.js';
import { compareText } from '../../data/prose.js';
import type { ProjectFile } from '../project-file.js';
import type { Link } from './link.js';

export interface FactByForm {
  item: Fact.ItemFact;
  constant: Fact.ValueFact;
  property: Fact.ValueFact;
  function: Fact.FunctionFact;
  unit: Fact.UnitFact;
  enum: Fact.EnumFact;
  literal: Name;
  record: Fact.RecordFact;
  field: Fact.TypedName;
  /** Of a function or, without a type, of a lambda. */
  parameter: Fact.TypedName | Name;
  attribute: Fact.AttributeFact;
  kind: Fact.KindFact;
  rule: Fact.RuleFact;
  part: Fact.PartFact;
  port: Fact.PortFact;
  /** Its first use declares it. */
  mode: Name;
  measure: Fact.MeasureFact;
  policy: Fact.PolicyFact;
  tag: Fact.TagFact;
  alias: ImportFact;
  /** One segment of a `package` line. */
  package: Name;
  'built-in type': Span;
  'built-in unit': Span;
  'built-in function': Span;
  /** What every item has besides its attributes: `id`, `refines`, `refinedBy`. */
  'built-in member': Span;
}

export type EntityForm = keyof FactByForm;

export interface EntityFields<Form extends EntityForm> {
  readonly form: Form;
  /** Empty for a document, a section without an ID, a policy and a tag. */
  readonly name: string;
  /** The full name: package, enclosing component and name, joined by dots. */
  readonly id: string;
  /** Where the name stands, or else the keyword. */
  readonly nameSpan: Span;
  readonly fact: FactByForm[Form];
  readonly file: ProjectFile;
  /** What it is written in, which may be a section. */
  readonly parent: Entity | undefined;
  /** What is declared in it, in source order. */
  readonly children: readonly Entity[];
  /** A sentence on a built-in. */
  readonly description: string | undefined;
  /**
   * Set on an item's own copy of what it inherits: the declaration as it is written.
   * The copy has that declaration's `fact` and `file`, and an `id` and a `parent` of its own.
   */
  readonly origin?: Entity;
  /** @internal Set with `origin`: the file of the item that inherits it, which keeps what is computed for it. */
  readonly home?: ProjectFile;
  /** @internal What is named through it. */
  members: Map<string, Entity[]> | undefined;
  /** @internal Whether another top-level declaration has had its name. */
  sharesName: boolean;
  /** @internal What its kind means, kept here for speed by the layer that works it out. */
  shape: unknown;
  /** @internal */
  outgoing: Link[] | undefined;
  /** @internal */
  incoming: Link[] | undefined;
}

export type EntityOf<Form extends EntityForm> = { [One in Form]: EntityFields<One> }[Form];

/** Something declared. An entity lasts until its file changes. */
export type Entity = EntityOf<EntityForm>;

export type Item = EntityOf<'item'>;

const NO_CHILDREN: readonly Entity[] = Object.freeze([]);

interface Placement {
  file: ProjectFile;
  parent?: Entity;
  /** The full name of what qualifies it, if anything does. */
  qualifier?: string;
  description?: string;
}

export function createEntity<Form extends EntityForm>(
  form: Form,
  name: Name,
  fact: FactByForm[Form],
  { file, parent, qualifier, description }: Placement,
): EntityOf<Form> {
  return {
    form,
    name: name.text,
    id: idOf(name, qualifier),
    nameSpan: name,
    fact,
    file,
    parent,
    children: NO_CHILDREN,
    description,
    members: undefined,
    sharesName: false,
    shape: undefined,
    outgoing: undefined,
    incoming: undefined,
  };
}

export function idOf({ text }: Name, qualifier: string | undefined): string {
  return qualifier && text ? `${qualifier}.${text}` : text;
}

/** Gives an entity its place in the next version of its file. Its children are yet to be adopted again. */
export function moved(entity: Entity, file: ProjectFile, parent: Entity | undefined): Entity {
  const own: { -readonly [Key in keyof Entity]: Entity[Key] } = entity;
  own.file = file;
  own.parent = parent;
  own.children = NO_CHILDREN;
  own.members = undefined;
  return entity;
}

export function adopt(parent: Entity, child: Entity): void {
  if (parent.children === NO_CHILDREN) Object.assign(parent, { children: [child] });
  else (parent.children as Entity[]).push(child);
}

/** Whether it is the nameless item that the braces of a part make. */
export function isPartBody(entity: Entity): entity is Item & { parent: EntityOf<'part'> } {
  return entity.form === 'item' && entity.parent?.form === 'part';
}

export function isProduct(entity: Entity): boolean {
  if (entity.form !== 'item' || !entity.name || entity.parent) return false;
  const kinds = entity.file.language?.vocabulary.kinds;
  return kinds?.some(({ name, configures }) => configures && name === entity.fact.kind.text) === true;
}

export function childrenOf<Form extends EntityForm>(parent: Entity, form: Form): EntityOf<Form>[] {
  return parent.children.filter((child) => child.form === form) as EntityOf<Form>[];
}

/** The facts in an item's body that are of a form which a language adds. */
export function ownMembersOf<Own extends Fact.OwnFact>(item: Item, form: Own['form']): Own[] {
  return (item.fact.ownMembers?.filter((member) => member.form === form) ?? []) as Own[];
}

/** The facts of one form in an item's body. */
export function membersOf<Form extends Fact.Declaration['form']>(
  item: Item,
  form: Form,
): (Fact.Declaration & { form: Form })[] {
  return (item.fact.members?.filter((member) => member.form === form) ?? []) as (Fact.Declaration & { form: Form })[];
}

export function compareFiles(a: ProjectFile, b: ProjectFile): number {
  return a === b ? 0 : compareText(a.library, b.library) || compareText(a.path, b.path);
}

/** By file, then by position: an order that does not depend on when files were read. */
export function compareEntities(a: Entity, b: Entity): number {
  return compareFiles(a.file, b.file) || a.nameSpan.start - b.nameSpan.start;
}
