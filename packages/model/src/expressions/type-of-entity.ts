import type { Entity } from '../core/entities/entity.js';
import { builtInUnit } from '../data/quantities/unit.js';
import { attributeFor } from '../meaning/declarations/attributes.js';
import { itemUsedBy } from '../meaning/declarations/parts.js';
import { quantity, type Type } from '../meaning/types/type.js';
import { declaredType, typeNamedBy } from '../meaning/types/written-type.js';
import { typeOfDefinition } from './checker/check.js';
import { typeOfItem } from './checker/formula.js';
import { unitFor } from './units.js';

export function typeOfEntity(entity: Entity): Type | undefined {
  switch (entity.form) {
    case 'constant':
    case 'property':
    case 'function':
      return typeOfDefinition(entity);
    case 'field':
    case 'parameter':
    case 'port':
    case 'measure':
      return declaredType(entity);
    case 'enum':
    case 'record':
    case 'kind':
    case 'built-in type':
      return typeNamedBy(entity);
    case 'literal':
      return typeNamedBy(entity.parent!);
    case 'attribute':
      return attributeFor(entity).type;
    case 'item':
    case 'part': {
      const item = entity.form === 'item' ? entity : itemUsedBy(entity);
      return item && typeOfItem(item);
    }
    case 'unit':
    case 'built-in unit': {
      const unit = entity.form === 'unit' ? unitFor(entity) : builtInUnit(entity.name);
      return unit && quantity(unit.dimension, unit.offset !== undefined);
    }
    default:
      return undefined;
  }
}
