import { typeExpression } from '../../core/entities/built-ins.js';
import type { Entity, EntityOf } from '../../core/entities/entity.js';
import { finding, spanOf } from '../../core/finding.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { TypeExpression } from '../../data/facts/expressions.js';
import type { QualifiedName } from '../../data/facts/source.js';
import {
  DIMENSIONLESS,
  multiplyDimensions,
  newBaseDimension,
  powerDimension,
} from '../../data/quantities/dimension.js';
import { builtInUnit } from '../../data/quantities/unit.js';
import { kindFor } from '../declarations/kinds.js';
import type { Place } from '../names/lookup.js';
import { resolve, type Wanted } from '../names/resolve.js';
import { BUILT_IN_TYPES, ERROR, formatType, listOf, numeric, quantity, type Type } from './type.js';

const OTHER_NAMES = new Map(
  Object.entries({
    Text: ['string', 'str'],
    Integer: ['int', 'long'],
    Number: ['float', 'double', 'real', 'decimal'],
    Boolean: ['bool'],
    Time: ['duration'],
    Mass: ['weight'],
  }).flatMap(([type, names]) => names.map((name) => [name, type] as const)),
);

/** A base unit such as `unit USD` also names the type of its amounts. */
export function isType(entity: Entity): boolean {
  if (entity.form === 'unit') return entity.fact.base === true;
  return (
    entity.form === 'enum' || entity.form === 'record' || entity.form === 'kind' || entity.form === 'built-in type'
  );
}

const A_TYPE: Wanted = {
  accepts: isType,
  noun: 'type',
  hint: (name) => {
    const meant = OTHER_NAMES.get(name.toLowerCase());
    if (meant && !BUILT_IN_TYPES.has(name)) return `Weft calls it \`${meant}\``;
    const unit = builtInUnit(name);
    return unit && `It is a unit of \`${formatType(quantity(unit.dimension, unit.offset !== undefined))}\``;
  },
};

/** Resolves a type as written. Call it once for each, from a query of its file. */
export function writtenType(expression: TypeExpression, place: Place): Type {
  switch (expression.form) {
    case 'missing':
      return ERROR;
    case 'named':
      return namedType(expression.name, place);
    case 'optional':
      return writtenType(expression.element, place);
    case 'list':
      return listOf(writtenType(expression.element, place));
    case 'product': {
      const dimensions = expression.factors.map(({ name, power }) => {
        const type = namedType(name, place);
        const dimension = numeric(type) && powerDimension(numeric(type)!.dimension, power);
        if (!dimension && type.form !== 'error') {
          const message = `Only dimensions such as Length can be combined with \`*\`, \`/\` and a whole \`^\`, but this is ${formatType(type)}`;
          place.file.store.engine.report(finding('type-mismatch', spanOf(name), message));
        }
        return dimension;
      });
      return dimensions.every((dimension) => dimension !== undefined)
        ? quantity(dimensions.reduce(multiplyDimensions, DIMENSIONLESS))
        : ERROR;
    }
  }
}

/** A type as a language states it: `Number`, `Status`, `requirement[]`. Only what is built in is seen. */
export function builtInType(text: string, { store }: ProjectFile): Type {
  return builtInTypeNamed({ file: store.builtIns.file, text });
}

const builtInTypeNamed = query(
  'declarations',
  ({ file, text }: { file: ProjectFile; text: string }): Type => {
    const type = writtenType(typeExpression(text), { file });
    if (type.form === 'error') throw new Error(`A language names the type ${text}, which no language declares.`);
    return type;
  },
  { key: ({ text }) => text },
);

function namedType(name: QualifiedName, place: Place): Type {
  const entity = resolve(name, place, A_TYPE);
  return entity ? typeNamedBy(entity) : ERROR;
}

/** The type that an enum, a record, a kind, a base unit or a built-in type stands for. */
export function typeNamedBy(entity: Entity): Type {
  if (entity.form === 'enum') return { form: 'enum', entity };
  if (entity.form === 'record') return { form: 'record', entity };
  if (entity.form === 'unit') return quantity(newBaseDimension(entity.name));
  const kind = entity.form === 'kind' ? kindFor(entity) : undefined;
  if (kind) return { form: 'item', kinds: [kind] };
  return (entity.form === 'built-in type' && BUILT_IN_TYPES.get(entity.name)) || ERROR;
}

export type Typed = EntityOf<'constant' | 'property' | 'function' | 'field' | 'parameter' | 'port' | 'measure'>;

/** The type after a declaration's colon, which for a function is that of its result. */
export function declaredType(entity: Typed): Type | undefined {
  return typeWrittenIn((entity.origin as Typed | undefined) ?? entity);
}

const typeWrittenIn = query('declarations', ({ fact, file }: Typed): Type | undefined => {
  const written = 'body' in fact ? fact.returns : 'type' in fact ? fact.type : undefined;
  return written && writtenType(written, { file });
});
