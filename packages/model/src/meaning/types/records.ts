import { childrenOf, type EntityOf } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { resolve, type Wanted } from '../names/resolve.js';
import { ERROR, type Field, type RecordType } from './type.js';
import { declaredType } from './written-type.js';

type RecordEntity = EntityOf<'record'>;

const A_RECORD: Wanted = { accepts: ({ form }) => form === 'record', noun: 'record type' };

export const supertypesOf = query('declarations', ({ fact, file }: RecordEntity): RecordEntity[] =>
  fact.extends.flatMap((name) => (resolve(name, { file }, A_RECORD) as RecordEntity | undefined) ?? []),
);

/** A record and all that it extends, nearest first. Cycles do no harm. */
export function lineageOf(record: RecordEntity): Set<RecordEntity> {
  const lineage = new Set([record]);
  for (const member of lineage) for (const supertype of supertypesOf(member)) lineage.add(supertype);
  return lineage;
}

export interface Fields {
  /** Inherited ones first. */
  byName: ReadonlyMap<string, Field>;
  /** False if a fault hides some, in which case no field is unknown. */
  complete: boolean;
}

const declaredFields = query('declarations', (record: RecordEntity): Fields => {
  const lineage = [...lineageOf(record)].reverse();
  const byName = new Map<string, Field>();
  for (const entity of lineage.flatMap((member) => childrenOf(member, 'field'))) {
    if (byName.get(entity.name)?.entity?.parent === entity.parent) continue;
    byName.set(entity.name, {
      entity,
      type: declaredType(entity) ?? ERROR,
      optional: entity.fact.type.form === 'optional',
    });
  }
  const complete = lineage.every(
    (member) => !member.fact.broken && supertypesOf(member).length === member.fact.extends.length,
  );
  return { byName, complete };
});

export function fieldsOf(type: RecordType): Fields {
  return type.entity ? declaredFields(type.entity) : { byName: type.fields, complete: true };
}
