import { formatValue, magnitudeOf, type NumberValue, type Value } from '@weft-lang/model';
import { holdsRange } from '@weft-lang/model/arithmetic';
import type { Datum, FieldPlan, Shape } from './plan.js';

/** What a target can hold. */
export interface Limits {
  name: string;
  largestInteger: bigint;
  /** Whether a text may hold the character U+0000. */
  holdsNul: boolean;
}

const DEEPEST = 60;

/** @param refuse Takes the words that complete a sentence about what has the value. */
export function datumOf(
  value: Value,
  shape: Shape,
  limits: Limits,
  refuse: (why: string) => never,
  units: 'coherent' | 'written' = 'coherent',
  end?: 'min' | 'max',
): Datum {
  const convert = (value: Value, shape: Shape, depth: number): Datum => {
    if (depth > DEEPEST) refuse(`is nested more than ${DEEPEST} deep, which compilers need not accept`);
    if (value === null && shape.form !== 'list') refuse('holds `none` in a list, or in a field that is not optional');
    if (depth > 0 && shape.form !== 'list' && shape.form !== 'record' && holdsRange(value))
      refuse('holds a range inside a list or record. Use its `.min`, `.max` or `.nominal` there');
    if (shape.form === 'boolean' && typeof value !== 'boolean')
      refuse('is true for only a part of a range. Compare its `.min`, `.max` or `.nominal`');
    switch (shape.form) {
      case 'boolean':
        return { form: 'boolean', value: value === true };
      case 'integer': {
        const whole = magnitudeOf(value as NumberValue, 'coherent', end).whole;
        if (whole === undefined || whole > limits.largestInteger || whole < -limits.largestInteger)
          refuse(`holds a whole number that is too large for ${limits.name}; declare it as a Number`);
        return { form: 'integer', value: whole };
      }
      case 'number': {
        const { float, whole } = magnitudeOf(value as NumberValue, depth === 0 ? units : 'coherent', end);
        if (!Number.isFinite(float) || (float === 0 && whole === undefined))
          refuse(`holds ${formatValue(value)}, which is beyond the range of floating-point numbers`);
        return { form: 'number', value: float };
      }
      case 'text': {
        const text = formatValue(value);
        if (!limits.holdsNul && text.includes('\0'))
          refuse(`holds the character U+0000, which ends a text in ${limits.name}`);
        return { form: 'text', value: text };
      }
      case 'enum':
        return { form: 'literal', value: shape.of.literals.find(({ name }) => name === formatValue(value))! };
      case 'list': {
        const elements = typeof value === 'object' && value?.form === 'list' ? value.elements : [];
        const { element } = shape;
        return { form: 'list', element, elements: elements.map((one) => convert(one, element, depth + 1)) };
      }
      case 'record': {
        const fields = new Map<FieldPlan, Datum>();
        for (const [name, field] of shape.of.fields) {
          const inner = (value as Extract<Value, { form: 'record' }>).fields.get(name) ?? null;
          if (inner !== null || !field.optional) fields.set(field, convert(inner, field.shape, depth + 1));
        }
        return { form: 'record', fields };
      }
    }
  };
  return convert(value, shape, 0);
}
