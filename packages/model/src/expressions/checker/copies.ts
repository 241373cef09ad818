import type { EntityOf } from '../../core/entities/entity.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { multiply, ONE, toNumber } from '../../data/quantities/real.js';
import type { NamingForm } from '../../meaning/declarations/parts.js';
import { INTEGER, listOf, numeric, type Type } from '../../meaning/types/type.js';
import { elementsOf, listValue, type NumberValue, plainNumber, type Value } from '../values/value.js';
import { applyOverload } from './operations.js';
import { BINARY_OPERATORS } from './operators.js';
import { isApplied } from './sources.js';
import { term, type Term } from './term.js';

// `leds.draw` is the figure of one LED. In `sum`, `count` and `map` it stands for that of every copy of the part.

const MOST_COPIES = 1_000_000;

const countedPartsOf = ({ through = [] }: Term): EntityOf<'part'>[] => through.filter(({ fact }) => fact.count);

/** How many copies the parts make that a name leads through. */
function copiesOf(named: Term): Term {
  const parts = countedPartsOf(named);
  const form: NamingForm | undefined = parts[0].file.store.forms.get('part');
  const value = (): NumberValue => plainNumber(parts.map((part) => form!.copies!(part).real).reduce(multiply, ONE));
  return term(
    {
      op: 'language call',
      name: 'copies',
      application: { type: INTEGER, value, reads: () => parts, names: parts.flatMap((part) => [part.parent!, part]) },
    },
    INTEGER,
    named.at,
  );
}

function listFrom(name: string, type: Type, like: Term, operands: Term[], make: (values: Value[]) => Value[]): Term {
  const application = { type, value: (values: Value[]) => listValue(make(values)), takesRanges: true as const };
  return term({ op: 'language call', name, application }, type, like.at, operands);
}

function repeated([value, count]: Value[]): Value[] {
  const [elements, times] = [value === null ? [null] : elementsOf(value), toNumber((count as NumberValue).real)];
  if (elements.length * times > MOST_COPIES)
    throw new ArithmeticFault('limit-exceeded', 'This part has too many copies to list. Multiply by their `count`');
  return Array.from({ length: times }, () => elements).flat();
}

/** A part, or a list that is made of parts, with an element for each copy. Any other term stays as it is. */
export function withAllCopies(list: Term): Term {
  const { type, operands } = list;
  if (countedPartsOf(list).length > 0)
    return listFrom('each copy', type.form === 'list' ? type : listOf(type), list, [list, copiesOf(list)], repeated);
  if (list.op === 'list' && operands.some((one) => countedPartsOf(one).length > 0 && one.type.form !== 'list'))
    return listFrom('joined', type, list, operands.map(withAllCopies), (values) =>
      values.flatMap((value) => (value === null ? [null] : elementsOf(value))),
    );
  const keepsElements = list.op === 'filter' || list.op === 'to list' || ('mapped' in list && list.mapped);
  const source = keepsElements && withAllCopies(operands[0]);
  if (!source || source === operands[0]) return list;
  return list.op === 'to list' ? source : { ...list, operands: [source, ...operands.slice(1)] };
}

/** Applies a built-in function, so that `sum` and `count` take in every copy of the parts among its operands. */
export function applyToCopies(
  name: string,
  operands: Term[],
  apply: (operands: Term[]) => Term | undefined,
): Term | undefined {
  if (name !== 'sum' && name !== 'count') return apply(operands);
  const [only] = operands;
  if (operands.length === 1 && (!only.through || only.type.form === 'list')) return apply([withAllCopies(only)]);
  const timesCopies = (figure: Term, named: Term): Term | undefined =>
    countedPartsOf(named).length > 0
      ? applyOverload('*', BINARY_OPERATORS['*'], named.at, [figure, copiesOf(named)])
      : figure;
  if (operands.length > 1) return apply(operands.map((one) => timesCopies(one, one) ?? one));
  if (!only) return apply(operands);
  const one = apply(name === 'sum' ? [term({ op: 'to list' }, listOf(only.type), only.at, [only])] : operands);
  return one && timesCopies(one, only);
}

/** Whether a factor may stand for the number of copies. */
function mayCount(factor: Term): boolean {
  if (isApplied(factor, '*', '/') && factor.operands.some(mayCount)) return true;
  return (
    (factor.type.form === 'integer' && !factor.through) || factor.op === 'language call' || isApplied(factor, 'sum')
  );
}

/** In what is added up, the figure of one copy of a part that has several, unless something counts the copies. */
export function singleCopyIn(part: Term, addend = part): Term | undefined {
  if (part.through) {
    // A duty cycle or an efficiency of the part says nothing about how many are meant.
    const isOnlyFactor =
      numeric(part.type)?.dimension === DIMENSIONLESS && numeric(addend.type)?.dimension !== DIMENSIONLESS;
    return countedPartsOf(part).length > 0 && numeric(part.type) && !isOnlyFactor ? part : undefined;
  }
  const name = part.op === 'apply' && part.name;
  if (name === 'sum' || name === 'count' || (name === '*' && mayCount(part))) return undefined;
  const isList = part.op === 'list' || (part.op === 'language call' && part.name === 'joined');
  if (!isList && part.op !== 'apply' && part.op !== 'call' && part.op !== 'if') return undefined;
  return part.operands
    .slice(part.op === 'if' ? 1 : 0)
    .map((operand) => singleCopyIn(operand, isList ? operand : addend))
    .find((found) => found !== undefined);
}
