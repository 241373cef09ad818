import type { EntityOf } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { counterpartInBase } from '../../meaning/declarations/inheritance.js';
import { ERROR, listOf, NUMBER, type Type } from '../../meaning/types/type.js';
import { declaredType } from '../../meaning/types/written-type.js';
import { typeOfDefinition } from './check.js';

type Property = EntityOf<'property'>;

export interface InheritedType {
  type: Type;
  /** It is written after a colon, and not inferred from a value. */
  isDeclared: boolean;
  optional: boolean;
}

const UNKNOWN: InheritedType = { type: ERROR, isDeclared: false, optional: true };

/** What a property must be because it takes the place of an inherited one, if it declares no type itself. */
export function inheritedTypeOf(property: Property): InheritedType | undefined {
  const written = (property.origin as Property | undefined) ?? property;
  const replaced = written.fact.type ? undefined : counterpartInBase(written);
  if (replaced) return typeHandedDown(replaced);
  // There is nothing to give a value to, which is reported where the heir is checked.
  return written.fact.overrides ? UNKNOWN : undefined;
}

const typeHandedDown: (property: Property) => InheritedType | undefined = query(
  'values',
  (property: Property): InheritedType | undefined => {
    const declared = declaredType(property);
    if (declared) return { type: declared, isDeclared: true, optional: property.fact.type!.form === 'optional' };
    const inherited = inheritedTypeOf(property);
    if (inherited) return inherited;
    const type = widened(typeOfDefinition(property));
    return type && { type, isDeclared: false, optional: true };
  },
  { onCycle: () => UNKNOWN },
);

/** `property gain = 2` does not say that a gain is whole, and `none` says nothing. */
function widened(type: Type): Type | undefined {
  if (type.form === 'none') return undefined;
  if (type.form === 'integer') return NUMBER;
  if (type.form === 'item') return { form: 'item', kinds: type.kinds };
  if (type.form !== 'list') return type;
  const element = widened(type.element);
  return element && listOf(element);
}
