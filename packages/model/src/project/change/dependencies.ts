import { attributesComputedFor, formulasIn } from '../../analysis/formulas.js';
import { childrenOf, type Entity, isPartBody, type Item } from '../../core/entities/entity.js';
import { type Reference, spanOf } from '../../core/finding.js';
import type { ProjectFile } from '../../core/project-file.js';
import { bodyOf } from '../../data/facts/body.js';
import type { QualifiedName, Span } from '../../data/facts/source.js';
import { append } from '../../data/multimap.js';
import { check } from '../../expressions/checker/check.js';
import { propertyOf } from '../../expressions/checker/property-members.js';
import { subterms, type Term } from '../../expressions/checker/term.js';
import { assignmentOf } from '../../expressions/values/attribute-values.js';
import { itemsInAnyCase } from '../../expressions/values/members-read.js';
import { counterpartInBase } from '../../meaning/declarations/inheritance.js';
import { copiesIn } from '../../meaning/declarations/part-bodies.js';
import { itemUsedBy } from '../../meaning/declarations/parts.js';
import type { Project } from '../project.js';
import { formDefinition, semanticsOf, type Waypoint } from '../semantics.js';

/** How one declaration comes to depend on another. */
export type Way = 'link' | 'mention' | 'value' | 'total' | 'part' | 'cause' | 'result' | 'type' | 'member';

export type Node = Entity | Waypoint;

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

/** Whether it can change on its own, unlike a field or a port. */
export function isDeclaration(entity: Entity): boolean {
  return DECLARATIONS.has(entity.form) && !isPartBody(entity);
}

function declarationOf(entity: Entity | undefined): Entity | undefined {
  return !entity || isDeclaration(entity) ? entity : declarationOf(entity.parent);
}

/** For each declaration, what depends on it directly. */
export function dependantsIn(project: Project): Dependants {
  const dependants: Dependants = new Map();
  const searches = semanticsOf(project.store).flatMap((language) => language.dependencies?.() ?? []);
  for (const file of project.files) {
    if (file.library) continue;
    for (const entity of file.entities.flatMap((written) => [written, ...copiesIn(written)])) {
      if (entity.origin)
        append(dependants, counterpartInBase(entity) ?? entity.origin, { dependant: entity, way: 'value' });
      if (isPartBody(entity)) {
        append(dependants, entity, { dependant: entity.parent, way: 'value' });
        continue;
      }
      if (entity.form === 'item' || entity.form === 'tag') {
        for (const { target, type } of project.linksFrom(entity))
          if (target) append(dependants, target, { dependant: entity, way: 'link', link: type });
      }
      if (entity.form === 'item') addDefaults(project, entity, dependants);
      for (const search of searches)
        for (const { dependant, on, way } of search(entity)) append(dependants, on, { dependant, way });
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
    const target = declarationOf(reference.target);
    if (!holder || !target || target === holder || target.file.builtIn || linkEnds.has(name.end)) continue;
    if (qualifies(reference, references[index + 1])) continue;
    if (isInOwnFact(name, holder) && !ways.has(name.end)) {
      // What a language computes from an item that its fact names is not known, so any of its figures may count.
      for (const used of [target, ...childrenOf(target, 'property')])
        append(dependants, used, { dependant: holder, way: 'value' });
    }
    // A name may stand for just one of the many properties that are read by it, so those come from the checked formulas.
    if (target.form === 'property') continue;
    if (holder.form === 'part' && target === itemUsedBy(holder) && holder.parent) {
      append(dependants, target, { dependant: holder.parent, way: 'part' });
    } else {
      const isType = ['enum', 'record', 'kind', 'attribute'].includes(target.form);
      append(dependants, target, { dependant: holder, way: ways.get(name.end) ?? (isType ? 'type' : 'value') });
    }
  }
}

function isInOwnFact(name: Span, holder: Entity): boolean {
  const facts = holder.form === 'item' ? holder.fact.ownMembers : undefined;
  return facts?.some(({ start, end }) => start <= name.start && name.end <= end) === true;
}

/** `Battery.mass` depends on the mass, and not on all else about the battery. */
function qualifies({ name, target }: Reference, following: Reference | undefined): boolean {
  return following?.target.parent === target && following.name.start === name.end + 1;
}

/** The ends of the names in mentions, and of those that their language gives a way. */
function waysByPosition(file: ProjectFile): Map<number, Way> {
  const ways = new Map<number, Way>();
  for (const fact of file.items.flatMap((item) => bodyOf(item.fact))) {
    for (const { name, way } of formDefinition(fact.form, file)?.uses?.(fact) ?? []) ways.set(spanOf(name).end, way);
  }
  const pending: unknown[] = [file.facts.declarations];
  while (pending.length > 0) {
    const node = pending.pop() as Record<string, unknown>;
    if (node.form === 'mention') ways.set(spanOf(node.target as QualifiedName).end, 'mention');
    for (const inner of Object.values(node)) if (typeof inner === 'object' && inner) pending.push(inner);
  }
  return ways;
}

/** The properties that its formulas read, and the items that `sum(refinedBy.cost)` reads without naming them. */
function readBy(entity: Entity): Entity[] {
  const { file } = entity;
  const itemsOf = (term: Term): Item[] => {
    if ((term.type.form === 'list' ? term.type.element : term.type).form !== 'item') return [];
    return itemsInAnyCase(term, file);
  };
  return [...formulasIn(entity), ...(entity.form === 'item' ? attributesComputedFor(entity) : [])].flatMap(
    (formula) => {
      const terms = subterms(check(formula));
      const followed = terms.flatMap((term) => (term.op === 'member' ? itemsOf(term) : []));
      const properties = terms.flatMap((term) => {
        if (term.op === 'read') return term.entity.form === 'property' ? term.entity : [];
        if (term.op === 'language call' && !term.application.readsByName) return term.application.reads?.() ?? [];
        if (term.op !== 'member' || term.member.entity.form !== 'property') return [];
        const owners = term.operands[0].op === 'variable' ? terms.flatMap(itemsOf) : itemsOf(term.operands[0]);
        return owners.flatMap((item) => propertyOf(item, term.member.entity.name) ?? []);
      });
      return [...properties, ...followed];
    },
  );
}
