import { typeOfDefinition } from '../checker/check.js';
import { typeOfItem } from '../checker/formula.js';
import { attributeFor } from '../declarations/attributes.js';
import { componentOf } from '../declarations/parts.js';
import { unitFor } from '../declarations/units.js';
import type { Entity } from '../entities/entity.js';
import { builtInUnit } from '../quantities/unit.js';
import { quantity, type Type } from './type.js';
import { declaredType, typeNamedBy } from './written-type.js';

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
      const item = entity.form === 'item' ? entity : componentOf(entity);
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
