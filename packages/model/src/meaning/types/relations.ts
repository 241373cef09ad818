import { quoted } from '../../data/phrases.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { extendsKind, overlaps } from '../declarations/kinds.js';
import { fieldsOf, lineageOf } from './records.js';
import { formatType, listOf, NUMBER, numeric, type RecordType, type Type } from './type.js';

/** Why one type is not another, down to the field that disagrees. */
export type Mismatch =
  | { reason: 'different'; found: Type; expected: Type }
  | { reason: 'field'; name: string; inner: Mismatch }
  | { reason: 'missing field' | 'extra field'; name: string; record: Type };

export function isSameType(a: Type, b: Type): boolean {
  return isSubtype(a, b) && isSubtype(b, a);
}

/** Whether every value of one type is, as it stands, a value of another. */
export function isSubtype(found: Type, expected: Type): boolean {
  return mismatchOf(found, expected) === undefined;
}

/** The one conversion that changes a value: a plain number becomes its text. */
export function convertsToText(found: Type, expected: Type): boolean {
  return expected.form === 'text' && numeric(found)?.dimension === DIMENSIONLESS;
}

function mismatchOf(found: Type, expected: Type): Mismatch | undefined {
  if (found === expected || found.form === 'error' || expected.form === 'error') return undefined;
  const different: Mismatch = { reason: 'different', found, expected };
  switch (expected.form) {
    case 'quantity': {
      const number = numeric(found);
      return number?.dimension === expected.dimension && number.point === expected.point ? undefined : different;
    }
    case 'enum':
      return found.form === 'enum' && found.entity === expected.entity ? undefined : different;
    case 'item': {
      const fits =
        found.form === 'item' && found.kinds.every((kind) => expected.kinds.some((to) => extendsKind(kind, to)));
      return fits ? undefined : different;
    }
    case 'list': {
      if (found.form !== 'list') return different;
      const inner = found.element.form === 'none' ? undefined : mismatchOf(found.element, expected.element);
      return inner?.reason === 'different' ? different : inner;
    }
    case 'record':
      if (found.form !== 'record') return different;
      if (!found.entity || !expected.entity) return fieldMismatch(found, expected);
      return lineageOf(found.entity).has(expected.entity) || !fieldsOf(found).complete ? undefined : different;
    default:
      return found.form === expected.form ? undefined : different;
  }
}

/** One side is a literal's type, so this ends even where declared records refer to each other. */
function fieldMismatch(found: RecordType, expected: RecordType): Mismatch | undefined {
  const [given, wanted] = [fieldsOf(found), fieldsOf(expected)];
  for (const [name, field] of wanted.byName) {
    const type = given.byName.get(name)?.type;
    if (field.optional && (!type || type.form === 'none')) continue;
    if (!type) return { reason: 'missing field', name, record: expected };
    const inner = mismatchOf(type, field.type);
    if (inner) return { reason: 'field', name, inner };
  }
  const extra =
    found.entity || !wanted.complete ? undefined : [...given.byName.keys()].find((name) => !wanted.byName.has(name));
  return extra === undefined ? undefined : { reason: 'extra field', name: extra, record: expected };
}

/** Two declared records differ by their names alone. Where their fields differ too, that tells a user more. */
function deepen(mismatch: Mismatch, depth: number): Mismatch {
  if (mismatch.reason === 'field') return { ...mismatch, inner: deepen(mismatch.inner, depth) };
  if (mismatch.reason !== 'different' || depth === 0) return mismatch;
  const { found, expected } = mismatch;
  if (found.form !== 'record' || expected.form !== 'record') return mismatch;
  const inner = fieldMismatch(found, expected);
  return inner ? deepen(inner, depth - 1) : mismatch;
}

/** The lines to put under a message that names two types: the field that disagrees, if one does. */
export function explainMismatch(found: Type, expected: Type): string {
  const outermost = mismatchOf(found, expected);
  const path: string[] = [];
  let mismatch = outermost && deepen(outermost, 8);
  for (; mismatch?.reason === 'field'; mismatch = mismatch.inner) path.push(mismatch.name);
  if (!mismatch) return '';
  if (mismatch.reason === 'different') {
    const { found, expected } = mismatch;
    return path.length > 0
      ? `\n  The field ${quoted(path.join('.'))} is ${formatType(found)}, but must be ${formatType(expected)}`
      : '';
  }
  const field = quoted([...path, mismatch.name].join('.'));
  return mismatch.reason === 'missing field'
    ? `\n  The field ${field} is missing`
    : `\n  The field ${field} is not part of ${formatType(mismatch.record)}`;
}

/** The narrowest type that holds the values of both, if there is one. */
export function commonType(a: Type, b: Type): Type | undefined {
  if (a.form === 'none' || b.form === 'error') return b;
  if (b.form === 'none' || a.form === 'error') return a;
  if (a.form === 'item' && b.form === 'item') return { form: 'item', kinds: [...new Set([...a.kinds, ...b.kinds])] };
  if (a.form === 'list' && b.form === 'list') {
    const element = commonType(a.element, b.element);
    return element && listOf(element);
  }
  if (a.form === 'integer' && b.form === 'quantity') return isSubtype(a, b) ? NUMBER : undefined;
  if (isSubtype(b, a)) return a;
  if (isSubtype(a, b)) return b;
  if (a.form !== 'record' || b.form !== 'record' || !a.entity || !b.entity) return undefined;
  const lineage = lineageOf(b.entity);
  const entity = [...lineageOf(a.entity)].find((record) => lineage.has(record));
  return entity && { form: 'record', entity };
}

/** Whether `==` can ever be true of two types. */
export function isComparable(a: Type, b: Type): boolean {
  if (a.form !== 'item' || b.form !== 'item') return commonType(a, b) !== undefined;
  return a.kinds.some((kind) => b.kinds.some((other) => overlaps(kind, other)));
}
