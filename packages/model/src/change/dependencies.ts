import { formulasIn } from '../analysis/formulas.js';
import { check } from '../checker/check.js';
import { propertyOf } from '../checker/property-members.js';
import { subterms, type Term } from '../checker/term.js';
import type { Reference } from '../diagnostics/finding.js';
import { childrenOf, type Entity, type EntityOf, type Item, membersOf } from '../entities/entity.js';
import { append } from '../multimap.js';
import type { ProjectFile } from '../project-file.js';
import type { Project } from '../project.js';
import { assignmentOf } from '../values/attribute-values.js';
import { valueOrNothing } from '../values/failure.js';
import { run } from '../values/interpreter.js';
import { elementsOf, is } from '../values/value.js';

/** How one declaration comes to depend on another. */
export type Way = 'link' | 'mention' | 'value' | 'total' | 'part' | 'cause' | 'result' | 'type' | 'member';

/** `total(name)` in one component. It passes a change on, and is itself nothing that a user declared. */
interface Subtotal {
  form: 'subtotal';
  component: Item;
  name: string;
}

export type Node = Entity | Subtotal;

export interface Edge {
  dependant: Node;
  way: Way;
  /** The type of the link, if the way is one. */
  link?: string;
}

export type Dependants = Map<Node, Edge[]>;

const DECLARATIONS = new Set([
  ...['item', 'constant', 'property', 'function', 'unit', 'enum', 'record'],
  ...['attribute', 'kind', 'rule', 'policy', 'tag'],
]);

/** Whether it can change on its own, unlike a field, a port or a mode. */
export function isDeclaration(entity: Entity): boolean {
  return DECLARATIONS.has(entity.form);
}

/** For each declaration, what depends on it directly. */
export function dependantsIn(project: Project): Dependants {
  const dependants: Dependants = new Map();
  const subtotals = new Subtotals(project, dependants);
  for (const file of project.files) {
    if (file.library) continue;
    for (const entity of file.entities) {
      if (entity.form === 'item' || entity.form === 'tag') {
        for (const { target, type } of project.linksFrom(entity))
          if (target) append(dependants, target, { dependant: entity, way: 'link', link: type });
      }
      if (entity.form === 'item') addDefaults(project, entity, dependants);
      if (entity.form === 'property') subtotals.add(entity);
      if (entity.form === 'part' && entity.parent)
        append(dependants, entity, { dependant: entity.parent, way: 'value' });
      for (const read of readBy(entity)) append(dependants, read, { dependant: entity, way: 'value' });
    }
    addReferences(project, file, dependants);
  }
  return dependants;
}

function addDefaults(project: Project, item: Item, dependants: Dependants): void {
  for (const { name, entity } of project.allowedAttributes(item).values()) {
    if (entity.fact.default && !assignmentOf(item, name)) append(dependants, entity, { dependant: item, way: 'value' });
  }
}

function addReferences(project: Project, file: ProjectFile, dependants: Dependants): void {
  const holders = file.entities.filter((entity) => isDeclaration(entity) || entity.form === 'part');
  const linkEnds = new Set(
    holders.flatMap((holder) =>
      holder.form === 'item' || holder.form === 'tag' ? project.linksFrom(holder).map(({ end }) => end) : [],
    ),
  );
  const ways = waysByPosition(file);
  const references = project.references(file);
  const open: Entity[] = [];
  let next = 0;
  for (const [index, reference] of references.entries()) {
    const { name } = reference;
    while (next < holders.length && holders[next].fact.start <= name.start) open.push(holders[next++]);
    while (open.length > 0 && open[open.length - 1].fact.end <= name.start) open.pop();
    const holder = open.at(-1);
    const target = isDeclaration(reference.target) ? reference.target : reference.target.parent;
    if (!holder || !target || target === holder || target.file.builtIn || linkEnds.has(name.end)) continue;
    // The name in `total(mass)` stands for just one of many properties, so those come from the checked formulas.
    if (target.form === 'property' || qualifies(reference, references[index + 1])) continue;
    if (holder.form === 'part' && target === project.componentOf(holder) && holder.parent) {
      append(dependants, target, { dependant: holder.parent, way: 'part' });
    } else {
      const isType = ['enum', 'record', 'kind', 'attribute'].includes(target.form);
      append(dependants, target, { dependant: holder, way: ways.get(name.end) ?? (isType ? 'type' : 'value') });
    }
  }
}

/** `Battery.mass` depends on the mass, and not on all else about the battery. */
function qualifies({ name, target }: Reference, following: Reference | undefined): boolean {
  return following?.target.parent === target && following.name.start === name.end + 1;
}

/** The ends of the names in mentions, fault trees and the lines of runs. */
function waysByPosition(file: ProjectFile): Map<number, Way> {
  const ways = new Map<number, Way>();
  const pending: unknown[] = [file.facts.declarations];
  while (pending.length > 0) {
    const node = pending.pop() as Record<string, unknown>;
    const [way, path] =
      node.form === 'mention'
        ? (['mention', node.target] as const)
        : node.form === 'result'
          ? (['result', node.test] as const)
          : (['cause', node.failure] as const);
    if (Array.isArray(path)) ways.set(path.at(-1).end, way);
    for (const inner of Object.values(node)) if (typeof inner === 'object' && inner) pending.push(inner);
  }
  return ways;
}

/** The properties that its formulas read, and the items that `sum(refinedBy.cost)` reads without naming them. */
function readBy(entity: Entity): Entity[] {
  const { file } = entity;
  const itemsOf = (term: Term): Item[] => {
    if ((term.type.form === 'list' ? term.type.element : term.type).form !== 'item') return [];
    const value = valueOrNothing(file.store.engine.isolated(() => run(term, file)).result);
    return elementsOf(value ?? null).flatMap((element) => (is(element, 'item') ? element.item : []));
  };
  return formulasIn(entity).flatMap((formula) => {
    const terms = subterms(check(formula));
    const followed = terms.flatMap((term) => (term.op === 'member' ? itemsOf(term) : []));
    const properties = terms.flatMap((term) => {
      if (term.op === 'read') return term.entity.form === 'property' ? term.entity : [];
      if (term.op !== 'member' || term.member.entity.form !== 'property') return [];
      const owners = term.operands[0].op === 'variable' ? terms.flatMap(itemsOf) : itemsOf(term.operands[0]);
      return owners.flatMap((item) => propertyOf(item, term.member.entity.name) ?? []);
    });
    return [...properties, ...followed];
  });
}

/** Ties each property that takes a `total` to what is added up. Assemblies in between are visited once. */
class Subtotals {
  private readonly known = new Map<Item, Map<string, Subtotal>>();

  constructor(
    private readonly project: Project,
    private readonly dependants: Dependants,
  ) {}

  add(property: EntityOf<'property'>): void {
    if (property.parent?.form !== 'item' || membersOf(property.parent, 'part').length === 0) return;
    const pending: Subtotal[] = [];
    for (const name of this.project.totalsIn(property))
      append(this.dependants, this.of(property.parent, name, pending), { dependant: property, way: 'total' });
    for (const subtotal of pending) {
      const edge: Edge = { dependant: subtotal, way: 'total' };
      for (const part of childrenOf(subtotal.component, 'part')) {
        const inner = this.project.componentOf(part);
        append(this.dependants, part, edge);
        if (!inner) continue;
        append(this.dependants, propertyOf(inner, subtotal.name) ?? this.of(inner, subtotal.name, pending), edge);
      }
    }
  }

  private of(component: Item, name: string, pending: Subtotal[]): Subtotal {
    let byName = this.known.get(component);
    if (!byName) this.known.set(component, (byName = new Map()));
    let subtotal = byName.get(name);
    if (!subtotal) {
      byName.set(name, (subtotal = { form: 'subtotal', component, name }));
      pending.push(subtotal);
    }
    return subtotal;
  }
}
