import { formulasIn } from '../../analysis/formulas.js';
import { compareEntities, type Entity, type EntityOf } from '../../core/entities/entity.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Span } from '../../data/facts/source.js';
import { overloadsOf } from '../../expressions/checker/calls.js';
import { check } from '../../expressions/checker/check.js';
import { subterms, type Term } from '../../expressions/checker/term.js';
import { counterpartInBase } from '../../meaning/declarations/inheritance.js';
import { copiesIn } from '../../meaning/declarations/part-bodies.js';
import { findPackage, namespaceOf } from '../../meaning/names/lookup.js';
import { alternativesOf } from '../../meaning/presence/presence.js';
import { lineageOf } from '../../meaning/types/records.js';

/** The files that may hold a name. One with other letters than ASCII's has several spellings. */
export function filesThatMayName(name: string, files: readonly ProjectFile[]): readonly ProjectFile[] {
  return /^[ -_a-~]*$/.test(name) ? files.filter(({ text }) => text.includes(name)) : files;
}

/** The declarations that are one thing to a reader, because a use can stand for several of them. They share a name. */
export function namesakesOf(entity: Entity): Entity[] {
  return [...new Set(alternativesOf(entity).flatMap(namesakesInOneProduct))];
}

function namesakesInOneProduct(entity: Entity): Entity[] {
  const { store, library } = entity.file;
  const indexed = (key: string): Entity[] => store.index.get(library, key).toSorted(compareEntities);
  const nearby = (): Entity[] =>
    filesThatMayName(
      entity.name,
      store.files.filter((file) => file.library === library),
    ).flatMap(({ entities }) => entities);
  const inherited = (): Entity[] =>
    store.files.flatMap((file) => (file.library === library ? file.entities.flatMap(copiesIn) : []));
  if (entity.file.builtIn) return [entity];
  switch (entity.form) {
    case 'function':
      return overloadsOf(entity);
    case 'attribute':
      return indexed(keys.all('attribute')).filter(({ id }) => id === entity.id);
    case 'rule':
      return indexed(keys.all('rule')).filter(({ name }) => name === entity.name);
    case 'package':
      return indexed(keys.package(entity.id)).concat(nearby().filter((other) => namedAfter(other) === entity.id));
    case 'alias': {
      const name = namedAfter(entity);
      return name === undefined ? [entity] : namesakesOf(findPackage(entity.file, library, name)!);
    }
    case 'property': {
      // An inherited `total(draw * duty)` may read `duty` of the parts only in the heir.
      const isReadByName = [...nearby(), ...inherited()].some((holder) =>
        formulasIn(holder).some((formula) => subterms(check(formula)).some((term) => readsByName(term, entity.name))),
      );
      return isReadByName
        ? indexed(keys.nested(entity.name)).filter(({ form }) => form === 'property')
        : replacingEachOther(entity, nearby());
    }
    case 'built-in member':
      return nearby().filter(({ form, id }) => form === entity.form && id === entity.id);
    case 'field':
      return relatedFields(entity, nearby());
    default:
      return entity.form !== 'item' && entity.parent?.form === 'item' ? replacingEachOther(entity, nearby()) : [entity];
  }
}

/** A member, and all that take its place in heirs or whose place it takes. */
function replacingEachOther(entity: Entity, nearby: Entity[]): Entity[] {
  const firstOf = (member: Entity): Entity => {
    let first = member;
    for (let next; (next = counterpartInBase(first));) first = next;
    return first;
  };
  const first = firstOf(entity);
  const heirs = nearby.filter(
    (other) => other.form === entity.form && other.name === entity.name && firstOf(other) === first,
  );
  return [...new Set([first, ...heirs])];
}

/** The package whose last segment an import without `as` goes by. */
function namedAfter(entity: Entity): string | undefined {
  return entity.form === 'alias' && !entity.fact.alias ? namespaceOf(entity)?.package : undefined;
}

/** Where a file has `total(mass)`. That refers to no declaration while the parts are left to the heirs. */
export function readingsByName({ entities }: ProjectFile, name: string): Span[] {
  return entities
    .flatMap(formulasIn)
    .flatMap((formula) => subterms(check(formula)))
    .flatMap((term) =>
      term.op === 'language call' && term.application.readsByName === name && term.at.form === 'call'
        ? term.at.arguments.filter((argument) => argument.form === 'name' && argument.text === name)
        : [],
    );
}

/** `total(mass)` and `satisfiedBy.mass` read that property of whichever component has one. */
function readsByName(term: Term, name: string): boolean {
  if (term.op === 'language call')
    return term.application.readsByName === name || !!term.application.variables?.some((one) => one.name === name);
  if (term.op !== 'member' || term.member.entity.form !== 'property' || term.member.entity.name !== name) return false;
  const owner = term.operands[0].type;
  return owner.form !== 'item' || !owner.item;
}

/** A record that declares a field again, or has it from two sides, ties those fields together. */
function relatedFields(field: EntityOf<'field'>, nearby: Entity[]): Entity[] {
  const groups = nearby
    .filter((entity) => entity.form === 'record')
    .map((record) => [...lineageOf(record)].flatMap(({ members }) => members?.get(field.name)?.slice(0, 1) ?? []))
    .filter((group) => group.length > 1);
  const related = new Set<Entity>([field]);
  for (const member of related) {
    for (const group of groups) if (group.includes(member)) for (const other of group) related.add(other);
  }
  return [...related].sort(compareEntities);
}
