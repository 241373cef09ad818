import { kindFor } from '../declarations/kinds.js';
import { finding, spanOf } from '../diagnostics/finding.js';
import type { Entity, EntityOf } from '../entities/entity.js';
import type { TypeExpression } from '../facts/expressions.js';
import type { QualifiedName } from '../facts/source.js';
import { query } from '../incremental/query.js';
import type { Place } from '../names/lookup.js';
import { resolve, type Wanted } from '../names/resolve.js';
import { DIMENSIONLESS, multiplyDimensions, powerDimension } from '../quantities/dimension.js';
import { builtInUnit } from '../quantities/unit.js';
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

const A_TYPE: Wanted = {
  accepts: ({ form }) => form === 'enum' || form === 'record' || form === 'kind' || form === 'built-in type',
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

function namedType(name: QualifiedName, place: Place): Type {
  const entity = resolve(name, place, A_TYPE);
  return entity ? typeNamedBy(entity) : ERROR;
}

/** The type that an enum, a record, a kind or a built-in type stands for. */
export function typeNamedBy(entity: Entity): Type {
  if (entity.form === 'enum') return { form: 'enum', entity };
  if (entity.form === 'record') return { form: 'record', entity };
  const kind = entity.form === 'kind' ? kindFor(entity) : undefined;
  if (kind) return { form: 'item', kinds: [kind] };
  return (entity.form === 'built-in type' && BUILT_IN_TYPES.get(entity.name)) || ERROR;
}

export type Typed = EntityOf<'constant' | 'property' | 'function' | 'field' | 'parameter' | 'port' | 'measure'>;

/** The type after a declaration's colon, which for a function is that of its result. */
export const declaredType = query('declarations', ({ fact, file }: Typed): Type | undefined => {
  const written = 'body' in fact ? fact.returns : 'type' in fact ? fact.type : undefined;
  return written && writtenType(written, { file });
});
