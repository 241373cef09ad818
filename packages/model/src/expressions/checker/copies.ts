import type { EntityOf, Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { multiply, ONE, toNumber } from '../../data/quantities/real.js';
import type { NamingForm } from '../../meaning/declarations/parts.js';
import { INTEGER, listOf, numeric, type Type } from '../../meaning/types/type.js';
import { Interpreter } from '../values/interpreter.js';
import { formulaOfAttribute } from '../values/part-attributes.js';
import { elementsOf, listValue, type NumberValue, plainNumber, type Value } from '../values/value.js';
import { check, checkDefinition } from './check.js';
import { definitionFormula, type Formula } from './formula.js';
import { BY_FORMULA } from './inherited-formulas.js';
import { applyOverload } from './operations.js';
import { BINARY_OPERATORS } from './operators.js';
import { propertyOf } from './property-members.js';
import { isApplied } from './sources.js';
import { type Definition, term, type Term } from './term.js';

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

const asList = (one: Term): Term => term({ op: 'to list' }, listOf(one.type), one.at, [one]);

function repeated([value, count]: Value[]): Value[] {
  const [elements, times] = [value === null ? [null] : elementsOf(value), toNumber((count as NumberValue).real)];
  if (elements.length * times > MOST_COPIES)
    throw new ArithmeticFault('limit-exceeded', 'This part has too many copies to list. Multiply by their `count`');
  return Array.from({ length: times }, () => elements).flat();
}

/** A part, or a list that is made of parts, with an element for each copy. Any other term stays as it is. */
export function withAllCopies(list: Term): Term {
  const one = withCopiesWithin(list);
  if (countedPartsOf(list).length === 0) return one;
  const type = list.type.form === 'list' ? list.type : listOf(list.type);
  return listFrom('each copy', type, list, [one, copiesOf(list)], repeated);
}

/** The same, but for only one copy of the parts that the list's own name leads through. */
export function withCopiesWithin(list: Term): Term {
  const { type, operands, through } = list;
  if (!mayHoldList(type)) return list;
  if (list.op === 'read') return readWithCopies(list);
  if (list.op === 'list' && operands.some((one) => countedPartsOf(one).length > 0 && one.type.form !== 'list'))
    return listFrom('joined', type, list, operands.map(withAllCopies), (values) =>
      values.flatMap((value) => (value === null ? [null] : elementsOf(value))),
    );
  if (list.op === 'if') return withOperands(list, [operands[0], ...operands.slice(1).map(withCopiesInLists)]);
  if (list.op === 'record') return withOperands(list, operands.map(withCopiesInLists));
  if (list.op === 'field' && !list.mapped) return withOperands(list, operands.map(withCopiesWithin));
  const selection = list.op === 'member' ? memberWithCopies(list) : list;
  const keepsElements = list.op === 'filter' || list.op === 'to list' || ('mapped' in list && list.mapped);
  if (!keepsElements) return selection;
  const source = (through && operands[0].through ? withCopiesWithin : withAllCopies)(operands[0]);
  return list.op === 'to list' && source !== operands[0]
    ? source
    : withOperands(selection, [source, ...operands.slice(1)]);
}

const mayHoldList = ({ form }: Type): boolean => form === 'list' || form === 'record';

/** A single figure or record stays one. */
const withCopiesInLists = (one: Term): Term => (one.type.form === 'list' ? withAllCopies(one) : withCopiesWithin(one));

const withOperands = (like: Term, operands: Term[]): Term =>
  operands.every((one, i) => one === like.operands[i]) ? like : { ...like, operands };

/** Nothing, if the formula's list is the same with all copies. */
const formulaWithCopies: (formula: Formula) => Term | undefined = query(
  'values',
  (formula: Formula): Term | undefined => {
    const root = check(formula);
    const all = withCopiesInLists(root);
    return all === root ? undefined : all;
  },
  { ...BY_FORMULA, onCycle: () => undefined },
);

/** The formula is evaluated as it is written first, so that its own faults are reported there. */
function valueWithCopies(formula: Formula | undefined, asWritten: Value): Value {
  const all = asWritten !== null && formula && formulaWithCopies(formula);
  return all ? new Interpreter(formula.file, {}).value(all) : asWritten;
}

function readWithCopies(list: Term & { op: 'read' }): Term {
  const formula = definitionFormula(list.entity);
  return formulaWithCopies(formula) ? { ...list, withCopies: (value) => valueWithCopies(formula, value) } : list;
}

/** Which item's list is read may show only when the formula runs, as in `sum(satisfiedBy.draws)`. */
function memberWithCopies(list: Term & { op: 'member' }): Term {
  const { member } = list;
  const { form, name, file } = member.entity;
  if (!mayHoldList(member.type) || file.builtIn || (form !== 'property' && form !== 'attribute')) return list;
  const formulaIn = (item: Item): Formula | undefined => {
    if (form === 'attribute') return formulaOfAttribute(item, name);
    const property = propertyOf(item, name);
    return property && definitionFormula(property);
  };
  const read = (item: Item): Value => valueWithCopies(formulaIn(item), member.read(item));
  return { ...list, member: { ...member, read } };
}

/** Applies a built-in function, so that `sum` and `count` take in every copy of the parts among its operands. */
export function applyToCopies(
  name: string,
  operands: Term[],
  apply: (operands: Term[]) => Term | undefined,
): Term | undefined {
  const [only] = operands;
  if ((name === 'min' || name === 'max') && operands.length === 1 && only.through && only.type.form !== 'list')
    return apply([withAllCopies(asList(only))]);
  if (name !== 'sum' && name !== 'count') return apply(operands);
  if (operands.length === 1 && (!only.through || only.type.form === 'list')) return apply([withAllCopies(only)]);
  const timesCopies = (figure: Term, named: Term): Term | undefined =>
    countedPartsOf(named).length > 0
      ? applyOverload('*', BINARY_OPERATORS['*'], named.at, [figure, copiesOf(named)])
      : figure;
  if (operands.length > 1) return apply(operands.map((one) => timesCopies(one, one) ?? one));
  if (!only) return apply(operands);
  const one = apply(name === 'sum' ? [asList(only)] : operands);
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
  if (part.op === 'read' && part.type.form === 'list') return hasSingleCopy(part.entity) ? part : undefined;
  const name = part.op === 'apply' && part.name;
  if (name === 'sum' || name === 'count' || (name === '*' && mayCount(part))) return undefined;
  const isList = part.op === 'list' || (part.op === 'language call' && part.name === 'joined');
  if (!isList && part.op !== 'apply' && part.op !== 'call' && part.op !== 'if') return undefined;
  return part.operands
    .slice(part.op === 'if' ? 1 : 0)
    .map((operand) => singleCopyIn(operand, isList ? operand : addend))
    .find((found) => found !== undefined);
}

const hasSingleCopy: (list: Definition) => boolean = query(
  'values',
  (list: Definition): boolean => singleCopyIn(withAllCopies(checkDefinition(list))) !== undefined,
  { onCycle: () => false },
);
