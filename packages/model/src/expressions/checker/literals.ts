import type { Item } from '../../core/entities/entity.js';
import type {
  DateExpression,
  Expression,
  ExternalExpression,
  NumberExpression,
  TextExpression,
} from '../../data/facts/expressions.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { add, multiply, negate, parseReal, ZERO } from '../../data/quantities/real.js';
import { combineUnits, type UnitFactor } from '../../data/quantities/unit.js';
import { resolve } from '../../meaning/names/resolve.js';
import { wantedItem } from '../../meaning/names/wanted-item.js';
import { DATE, INTEGER, NUMBER, quantity, TEXT, type Type } from '../../meaning/types/type.js';
import { unitNamed } from '../units.js';
import { holdsShare } from '../values/shares.js';
import { talliedAsWritten } from '../values/turns/tally.js';
import { type NumberValue, plainNumber } from '../values/value.js';
import type { Checker } from './checker.js';
import { faulty, type Operation, term, type Term } from './term.js';

/** @param negated The expression with the minus sign. It belongs to the digits: `-10 degC` does not negate a temperature. */
export function inferNumber(checker: Checker, number: NumberExpression, negated?: Expression): Term {
  const at = negated ?? number;
  const factors = number.unit?.map(({ name, power }) => ({ unit: unitNamed(name, checker.formula), power }));
  if (factors?.some(({ unit }) => !unit)) return faulty(at);
  try {
    const digits = negated ? negate(parseReal(number.digits)) : parseReal(number.digits);
    if (!factors)
      return term(
        { op: 'constant', value: talliedAsWritten(plainNumber(digits)) },
        /^\d+$/.test(number.digits) ? INTEGER : NUMBER,
        at,
      );
    const unit =
      factors.length === 1 && factors[0].power === 1 ? factors[0].unit! : combineUnits(factors as UnitFactor[]);
    const [dimension, point] = [unit.dimension, unit.offset !== undefined];
    const real = add(multiply(digits, unit.scale), unit.offset ?? ZERO);
    const value: NumberValue = { form: 'number', real, dimension, point, units: [unit] };
    if (dimension === DIMENSIONLESS || holdsShare(unit)) value.isWrittenShare = true;
    return term({ op: 'constant', value: talliedAsWritten(value) }, quantity(dimension, point), at);
  } catch (error) {
    if (!(error instanceof ArithmeticFault)) throw error;
    checker.report(error.code, at, error.message);
    return faulty(at);
  }
}

export function inferDate(checker: Checker, date: DateExpression): Term {
  const parsed = new Date(date.value);
  if (!Number.isNaN(parsed.getTime()) && parsed.toISOString().startsWith(date.value)) {
    return term({ op: 'constant', value: { form: 'date', iso: date.value } }, DATE, date);
  }
  checker.report('type-mismatch', date, `${date.value} is not a day of the calendar`, {
    hint: 'A Date is written year-month-day.',
  });
  return faulty(date);
}

const MENTIONED = wantedItem(['item'], '`[[ ]]` must mention');

export function inferText(checker: Checker, text: TextExpression): Term {
  const operands: Term[] = [];
  const parts = text.parts.map((part): (Operation & { op: 'text' })['parts'][number] => {
    if (typeof part === 'string') return part;
    if (part.form === 'mention')
      return { ...part, item: resolve(part.target, checker.formula, MENTIONED) as Item | undefined };
    operands.push(checker.infer(part.value));
    return part;
  });
  return term({ op: 'text', parts }, TEXT, text, operands);
}

export function inferExternal(checker: Checker, external: ExternalExpression, hints: readonly Type[]): Term {
  const type = hints
    .map((hint) => (hint.form === 'list' ? hint.element : hint))
    .find(({ form }) => form === 'item' || form === 'error');
  if (type) return term({ op: 'constant', value: { form: 'external', id: external.id } }, type, external);
  checker.report('type-mismatch', external, '`external` can stand only where an item can, such as in a link');
  return faulty(external);
}
