import type { Entity, EntityForm } from '../core/entities/entity.js';
import { fileQuery } from '../core/incremental/query.js';
import { keys } from '../core/name-index.js';
import { parametersOf } from '../expressions/checker/calls.js';
import { attributeFor } from '../meaning/declarations/attributes.js';
import { isSameType } from '../meaning/types/relations.js';

/** Names clash where they could stand at the same place. A component called `Power` and a type called `Power` cannot. */
const GROUPS: Partial<Record<EntityForm, string>> = {
  item: 'value',
  constant: 'value',
  property: 'value',
  part: 'value',
  port: 'value',
  measure: 'value',
  enum: 'type',
  record: 'type',
  kind: 'type',
};

const MOST_DUPLICATES = 5;
const NONE: readonly Entity[] = [];

/** Some of the other declarations that an entity clashes with. */
export function duplicatesOf(entity: Entity): readonly Entity[] {
  const namesakes = namesakesOf(entity);
  if (namesakes.length < 2) return NONE;
  const duplicates: Entity[] = [];
  for (const other of namesakes) {
    if (other !== entity && clash(entity, other) && duplicates.push(other) === MOST_DUPLICATES + 1) break;
  }
  return duplicates;
}

function namesakesOf(entity: Entity): readonly Entity[] {
  const { name, file, form } = entity;
  if (name === '' || form === 'package') return NONE;
  if (form === 'alias') return file.aliases.get(name)!;
  for (let owner = entity.parent; owner; owner = owner.parent) {
    const siblings = owner.members?.get(name);
    if (siblings) return siblings;
  }
  if (!entity.sharesName) return watchForNamesakes(file);
  return file.store.index.get(file.library, file.package ? keys.inPackage(file.package, name) : name);
}

/** Looking each name up would find the same, and costs a tenth of a large project's check. */
const watchForNamesakes = fileQuery('diagnostics', (file) =>
  file.store.index.get(file.library, keys.namesakesIn(file)),
);

function clash(a: Entity, b: Entity): boolean {
  if (a.id !== b.id || (GROUPS[a.form] ?? a.form) !== (GROUPS[b.form] ?? b.form)) return false;
  if (a.form === 'function' && b.form === 'function') {
    const [ours, theirs] = [parametersOf(a), parametersOf(b)];
    const faulty = [...ours, ...theirs].some(({ type }) => type.form === 'error');
    return !faulty && ours.length === theirs.length && ours.every(({ type }, i) => isSameType(type, theirs[i].type));
  }
  if (a.form === 'attribute' && b.form === 'attribute') {
    return attributeFor(a).on.some((kind) => attributeFor(b).on.some((other) => other.entity === kind.entity));
  }
  return true;
}
