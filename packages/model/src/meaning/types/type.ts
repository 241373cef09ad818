import type { EntityOf, Item } from '../../core/entities/entity.js';
import { listed } from '../../data/prose.js';
import {
  describeDimension,
  type Dimension,
  DIMENSIONLESS,
  GAIN,
  namedDimension,
  namedDimensions,
} from '../../data/quantities/dimension.js';
import type { Kind } from '../declarations/kinds.js';

export type Type =
  | { form: 'boolean' | 'integer' | 'date' }
  /** `kindName` marks an item's `kind`, which may be compared with the bare name of a kind. */
  | { form: 'text'; kindName?: true }
  | QuantityType
  | { form: 'enum'; entity: EntityOf<'enum'> }
  | RecordType
  | { form: 'list'; element: Type }
  | ItemType
  /** Of `none`, and of the elements of `[]`. */
  | { form: 'none' }
  /** Of anything that rests on a fault already reported. It fits everywhere, so one fault gives one error. */
  | { form: 'error' };

/** `Number` is the quantity without a dimension. A point is a temperature or a level, as opposed to a difference of two. */
export interface QuantityType {
  form: 'quantity';
  dimension: Dimension;
  point: boolean;
  /** Declared as `Torque`. It fits wherever an `Energy` does, but is shown in newton metres. */
  torque?: true;
}

/** A declared record is identified by its declaration, which lets records refer to each other. A literal has just its fields. */
export type RecordType =
  | { form: 'record'; entity: EntityOf<'record'> }
  | { form: 'record'; entity?: undefined; fields: ReadonlyMap<string, Field> };

export interface Field {
  type: Type;
  optional: boolean;
  entity?: EntityOf<'field'>;
}

/** An item of one of these kinds; `item` is set where it is known which. */
export interface ItemType {
  form: 'item';
  kinds: readonly Kind[];
  item?: Item;
}

export const BOOLEAN: Type = { form: 'boolean' };
export const INTEGER: Type = { form: 'integer' };
export const TEXT: Type = { form: 'text' };
export const DATE: Type = { form: 'date' };
export const NONE: Type = { form: 'none' };
export const ERROR: Type = { form: 'error' };
export const NUMBER = quantity(DIMENSIONLESS);
export const LEVEL = quantity(GAIN, true);

export function quantity(dimension: Dimension, point = false): QuantityType {
  return { form: 'quantity', dimension, point };
}

export function listOf(element: Type): Type {
  return element.form === 'error' ? ERROR : { form: 'list', element };
}

/** An Integer or a quantity, as a quantity that says only what it can be combined with. */
export function numeric(type: Type): QuantityType | undefined {
  if (type.form === 'quantity') return type.torque ? quantity(type.dimension) : type;
  return type.form === 'integer' ? NUMBER : undefined;
}

export function isLevel(type: Type): boolean {
  return type.form === 'quantity' && type.point && type.dimension === GAIN;
}

/** The types that came after the first release. A plugin or an import may have these names, and then keeps them. */
export const LATER_TYPES: readonly string[] = ['Gain', 'PowerLevel'];

export const BUILT_IN_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...[...namedDimensions].map(([name, dimension]) => [name, quantity(dimension, name === 'Temperature')] as const),
  ['Torque', { ...quantity(namedDimension('Torque')), torque: true }],
  ['Gain', quantity(GAIN)],
  ['PowerLevel', LEVEL],
  ['Boolean', BOOLEAN],
  ['Integer', INTEGER],
  ['Number', NUMBER],
  ['Text', TEXT],
  ['Date', DATE],
]);

/** A type as a user would write it. */
export function formatType(type: Type): string {
  switch (type.form) {
    case 'boolean':
      return 'Boolean';
    case 'integer':
      return 'Integer';
    case 'text':
      return 'Text';
    case 'date':
      return 'Date';
    case 'none':
      return 'none';
    case 'error':
      return 'unknown';
    case 'quantity':
      if (type.dimension === DIMENSIONLESS) return 'Number';
      if (type.torque) return 'Torque';
      if (isLevel(type)) return 'PowerLevel';
      if (type.dimension !== namedDimensions.get('Temperature')) return describeDimension(type.dimension);
      return type.point ? 'Temperature' : 'TemperatureDifference';
    case 'enum':
      return type.entity.id;
    case 'record':
      return type.entity ? type.entity.id : `{ ${[...type.fields.keys()].join(', ')} }`;
    case 'item':
      return listed(
        type.kinds.map(({ name }) => name),
        'or',
      );
    case 'list': {
      const element = type.element.form === 'none' ? '' : formatType(type.element);
      return /^[^{].* /.test(element) ? `(${element})[]` : `${element}[]`;
    }
  }
}
